object M {
  val x = 1
  val y = true
}
object O {
  import M.{x => y, y => x}
  val a: Int = y
  val b: Boolean = x
}
// expect: ok
