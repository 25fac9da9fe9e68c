object O {
  println(s"hello") // expect error: syntax
}
// expect message: `s"` is not supported here
