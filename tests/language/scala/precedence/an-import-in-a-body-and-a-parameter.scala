object O {
  def f(a: Int): Int = {
    import P._
    a // expect error: ambiguous
  }
  object P {
    val a = 1
  }
}
// expect message: `a` is ambiguous: the wildcard import is nearer, but the definition has the
