object O {
  def f = g // expect error: stuck
  def g = f
}
// expect message: `g` is recursive, so its type must be written
