object O
{
  val a = 1
  -2
  val b: Int = (1
    + 2)
  val c: Int = 1 +
    2
  def f(x: Int): Int =
    x
  def g: Boolean = {
    c
    (true)
  }
  val d: Int = f
  { 1 }
  val e: String = d
    .toString
  def h: Int = {
    import O.{a => z}
    { z }
  };;
  def i: Boolean = {
    val x = 1

    { val x = true; x }
  }
}
// expect: ok
