class A {
  def f = 1
  val v = 2
}
class B extends A {
  override def f = 2
  val g = f + v
}
object O {
  val b: A = new B
  val i: Int = new B().f + b.f + (new B).g
}
// expect: ok
