object O {
  def f: Int = {
    def g: Int = h // expect error: unresolved
    val z = 1
    def h: Int = 1
    g
  }
}
// expect message: `h` is used too early: in a block, a forward reference may not reach over the
