class Base
object Other { class Base }
object O {
  import Other._
  import K._
  object K extends Base // expect error: ambiguous
}
