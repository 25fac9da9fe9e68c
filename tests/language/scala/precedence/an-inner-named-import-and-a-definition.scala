object A {
  val x = 1
  def f = {
    import A.x
    x // expect error: ambiguous
  }
}
// expect message: `x` is ambiguous: the named import is nearer, but the definition has the
