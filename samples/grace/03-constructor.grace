// title: Statements make a constructor
// goal: Watch an object get all of its names first, and their values afterwards.
// try: Move the `print` above `def side`. Is `side` not found, or found with no value?
def square = object {
// note declare object: Every member is declared at once, wherever it is written. The fields are still empty.
// note call object: The initialisers and statements now run in order, as one hidden method: the
//   constructor. It has a scope of its own, with a P edge to the object.
    def side = 5
    // note write: Only now does `side` get its value.
    print(area)
    // note lookup area: `area` is written further down, but it is already there.
    method area { side * side }
}
// expect: 25
