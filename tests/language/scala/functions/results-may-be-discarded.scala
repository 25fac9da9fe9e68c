object O {
  def f(x: Int, y: Int): Int = x
  val g: (Int, Int) => Int = f
  val u: (Int, Int) => Unit = f
}
// expect: ok
