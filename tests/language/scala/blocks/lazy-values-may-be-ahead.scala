object O {
  def f: Int = {
    lazy val a: Int = b
    lazy val b: Int = 1
    a
  }
}
// expect: ok
