class A { def f = 1 }
object O {
  def f = true
  class B extends A { val x: Int = f }
}
// expect: ok
