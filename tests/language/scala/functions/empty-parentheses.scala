object O {
  def f(): Int = 1
  val a: Int = f
  val b: Int = f()
  val c: () => Int = f
}
// expect: ok
