class A {
  def f = 1
}
class B extends A {
  override def f = true // expect error: type
}
// expect message: `f` has the type `Boolean`, but overrides a member of type `Int`
