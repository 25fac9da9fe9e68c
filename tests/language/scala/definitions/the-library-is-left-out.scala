object O {
  val xs = List(1, 2) // expect error: unresolved
}
// expect message: `List` is not defined here, and this subset of Scala leaves out the library
