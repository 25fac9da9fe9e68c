// tab: modules/other.scala
package p

object Mine { object Shared { val v = true } }
object O {
  import Mine._
  val a: Boolean = Shared.v
  val b: Int = Only.v + p.Shared.v
}
// expect: ok
