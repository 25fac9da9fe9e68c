object O {
  def flip(f: Int => Int => Int)(a: Int)(b: Int): Int = { f(b)(a) }
  def k(a: Int)(b: Int): Int = a
  val z: Int = flip(k)(1)(2)
}
// expect: ok
