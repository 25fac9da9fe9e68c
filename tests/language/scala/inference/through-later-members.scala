object O {
  def f = g + 1
  def g = h * 2
  val h = 3
}
// expect: ok
