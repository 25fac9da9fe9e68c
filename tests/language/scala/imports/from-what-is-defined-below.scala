import K._
import Outer.Inner._
object K extends Base
class Base { val inherited = 1 }
object Outer { object Inner extends Outer.Other; class Other { val deep = true } }
object O {
  import m._
  val m = N
  object N { val x = "x" }
  val a: Int = inherited
  val b: Boolean = deep
  val c: String = x
}
// expect: ok
