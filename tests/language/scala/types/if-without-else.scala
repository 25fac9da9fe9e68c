object O {
  val x: Int = if (true) 1 // expect error: type
}
// expect message: this has the type `Any`, but `Int` is needed
