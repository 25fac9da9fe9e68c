class A {
  override def f = 1 // expect error: composition
}
// expect message: `f` overrides nothing
