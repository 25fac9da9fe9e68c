object A {
  import B.C._
  object D { val d = c }
}
object B {
  import A.D._
  object C {
    val c = 1
    val e = d
  }
}
// expect: ok
