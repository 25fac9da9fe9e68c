object M {
  val x = 1
}
object N {
  val x = 1
}
object O {
  import M.x
  import N.x
  val y = x // expect error: ambiguous
}
// expect message: `x` is ambiguous: one named import does not shadow another at the same level
