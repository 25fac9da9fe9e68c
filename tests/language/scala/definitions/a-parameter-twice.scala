object O {
  def f(x: Int, x: Int) = 1 // expect error: duplicate
}
// expect message: `x` is already defined here
