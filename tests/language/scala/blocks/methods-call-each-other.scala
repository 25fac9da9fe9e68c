object O {
  def f: Int = {
    def g: Int = h
    def h: Int = g
    g
  }
}
// expect: ok
