package a {
  object K
}
package a.b {
  object X {
    val x = K // expect error: unresolved
  }
}
// expect message: no value `K` is defined or imported here
