// title: The arguments are part of the name
// goal: Tell apart three methods that start with the same word.
// try: Add `greet("Bo", "Cy")`. Which name is looked up, and what does the hint offer?
method greet { "hello" }
method greet(name) { "hello {name}" }
method greet(name) from(town) {
    "{name} of {town}"
}
// note start: Each method has a canonical name, with a `_` for each argument. The Desugared pane
//   shows them.
print(greet)
// note lookup greet: The module declares three different names, so there is no contest.
print(greet "Ann" from "Oslo")
// note lookup greet: The parts are joined into one name, `greet(_)from(_)`, before the search
//   starts.
// expect: hello
// expect: Ann of Oslo
