object O {
  def f: Int = {
    val x: Int = y // expect error: unresolved
    val y: Int = 1
    x
  }
}
// expect message: `y` is used too early: in a block, a forward reference may not reach over the
