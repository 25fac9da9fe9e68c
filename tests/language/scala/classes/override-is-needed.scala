class A {
  def f = 1
}
class B extends A {
  def f = 2 // expect error: composition
}
// expect message: `f` is inherited, so to define it again needs `override`
