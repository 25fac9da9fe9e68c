// title: The nearest member wins
// goal: See an object's member hide one of the same name further out.
// try: Delete the inner `def colour`. How does the path change?
// compare: member-allow-shadow-lex=false
def colour = "green"
object {
    def colour = "red"
    print(colour)
    // note lookup colour: Two paths lead to a `colour`, and both use only P and L edges. The
    //   shorter one wins.
}
print(colour)
// note lookup colour: No edge leads into the object from here, so nothing is hidden.
// expect: red
// expect: green
