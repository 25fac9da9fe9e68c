object M { def println(x: Int) = x }
object O {
  import M._
  val y: Int = println(1)
}
// expect: ok
