object M {
  object B { val x = 1 }
}
import M.B
object A {
  import B._
  val z: Int = y
}
object B { val y = 2 }
// expect: ok
