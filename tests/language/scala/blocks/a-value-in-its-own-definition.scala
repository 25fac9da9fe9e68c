object O {
  def f: Int = {
    val x: Int = x // expect error: unresolved
    x
  }
}
// expect message: `x` is used too early: in a block, a forward reference may not reach over the
