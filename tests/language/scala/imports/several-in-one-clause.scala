object M {
  val x = 1
  object N { val y = 2 }
}
object O {
  import M._, N._
  val a = x + y
}
// expect: ok
