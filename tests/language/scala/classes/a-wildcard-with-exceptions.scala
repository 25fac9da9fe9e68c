class A {
  def f = 1
  def g = 1
}
object M extends A { override def f = 3 }
object O {
  import M.{g => _, _}
  val x = f
}
// expect: ok
