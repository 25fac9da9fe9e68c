object O {
  def f(n: Int) = {
    f(n) // expect error: stuck
    1
  }
}
// expect message: `f` is recursive, so its type must be written
