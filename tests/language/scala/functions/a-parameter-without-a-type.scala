object O {
  val f = x => x // expect error: type
}
// expect message: the type of the parameter `x` cannot be inferred here, so it must be written
