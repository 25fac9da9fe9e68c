object O {
  val i = 0
  i = 1 // expect error: type
}
// expect message: `i` is not a `var`, so it cannot be assigned to
