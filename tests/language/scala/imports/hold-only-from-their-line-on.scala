object c {
  import a._
  def g(): Unit = {
    val x: Int = h()
    import b.h
  }
  def h(): Int = 42
}
object a {
  object b {
    def h(): Unit = {}
  }
}
// expect: ok
