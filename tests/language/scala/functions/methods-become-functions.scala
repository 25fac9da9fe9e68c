object O {
  def f(x: Int)(y: Int): Int = x
  val g: Int => Int = f(1)
  val h: Int => Int => Int = f
}
// expect: ok
