// title: A field is a pair of methods
// goal: See that reading and assigning a field are both requests, with names of their own.
// try: Change `var volume := 3` to `def volume = 3`. Which name can no longer be found?
def radio = object {
// note declare object: Fields and methods are installed together, in one namespace. `var volume` declares
//   two names, the getter `volume` and the setter `volume:=(_)`.
    var volume := 3
    method louder { volume + 1 }
    // note lookup volume: Reading the field is a request of its getter.
    volume := louder
    // note lookup louder: Nothing in this request says whether `louder` is a field or a method, and
    //   the search does not care.
    // note lookup volume: An assignment is a request too, of `volume:=(_)`. A `def` has no setter.
    print(volume)
}
// expect: 4
