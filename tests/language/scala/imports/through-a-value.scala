object O {
  object N { val x = 1 }
  val m = N
  import m._
  val y: Int = x
  val k: N.type = N
  val z = k.x
}
// expect: ok
