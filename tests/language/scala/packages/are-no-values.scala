package p {
  object X
}
object O {
  val y = p // expect error: type
}
// expect message: `p` is a package, and not a value
