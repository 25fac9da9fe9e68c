class A {
  def f = 1
}
object M extends A
object N extends A
object O {
  import M._
  import N._
  val x = f // expect error: ambiguous
}
// expect message: `f` is ambiguous: one wildcard import does not shadow another at the same
