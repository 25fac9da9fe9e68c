object A {
  val x = 1
  object B {
    import A._
    val y = x // expect error: ambiguous
  }
}
// expect message: `x` is ambiguous: the wildcard import is nearer, but the definition has the
