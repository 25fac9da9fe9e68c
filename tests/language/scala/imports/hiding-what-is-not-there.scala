object M {
  val x = 1
}
object O {
  import M.{q => _, _} // expect error: unresolved
}
// expect message: `q` is not a member of `M`
