// title: One field, declared twice
// goal: See whose slot a parent's initialiser writes when the heir declares the field again.
// try: Give the heir's `lives` the value 1. Do the two rules still differ?
// compare: redeclared-field=separate
class cat {
    var lives := 9
    // note write: Under the paper's rules this also writes the slot of the heir's `lives`. Under
    //   the specification's it writes only the parent's.
}
object {
    inherit cat
    var lives
    print(lives - 1)
    // note lookup lives: Both rules find the heir's declaration. They differ in whether it has a
    //   value.
}
// expect: 8
