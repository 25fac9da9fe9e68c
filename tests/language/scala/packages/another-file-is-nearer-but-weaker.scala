// tab: modules/other.scala
package q { object Shared }
import q._
package p {
  object O { val a = Shared } // expect error: ambiguous
}
// expect message: the definition in another file is nearer, but the wildcard import has
