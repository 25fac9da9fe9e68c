object O {
  def f(x: Int) = x match { case 0 => 1 } // expect error: syntax
}
// expect message: `match` is not supported here
