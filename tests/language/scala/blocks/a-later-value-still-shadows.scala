object O {
  val x = 1
  def f: Int = {
    val y = x // expect error: unresolved
    val x = 2
    y
  }
}
// expect message: `x` is used too early: in a block, a forward reference may not reach over the
