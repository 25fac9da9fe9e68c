object M {
  val x = 1
  val y = true
}
object O {
  import M.{x => y, _}
  val a: Int = y
}
// expect: ok
