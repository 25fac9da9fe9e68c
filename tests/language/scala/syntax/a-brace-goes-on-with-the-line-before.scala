object O {
  val x = 1 // expect error: type
  { val x = 2 }
}
// expect message: `1` takes no arguments, but this block is read as one. A blank line or a
