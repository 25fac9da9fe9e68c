object A {
  import b._ // expect error: unresolved
  import a._
  object a {
    object b
  }
}
// expect message: no value `b` is defined or imported here
