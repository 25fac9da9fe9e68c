object O {
  def f(x: Int): Int = x
  val g = f // expect error: type
}
// expect message: `f` is a method, which still needs the arguments `(Int)`
