object O {
  def f(x: Int) = 1
  def f(x: Boolean) = 2 // expect error: duplicate
}
// expect message: the method `f` is already defined here, and this subset of Scala has no
