object O {
  def t(f: (Int => Int) => Int): Int = f(x => x)
  val z = t { g =>
    val q = g(1)
    q
  }
}
// expect: ok
