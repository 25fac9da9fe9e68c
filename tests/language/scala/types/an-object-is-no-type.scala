object O {
  object N
  val y: N = N // expect error: unresolved
}
// expect message: no type `N` is defined or imported here
