object M {
  val x = 1
}
object O {
  import M.{_, x} // expect error: unsatisfied
}
// expect message: a wildcard must be the last selector of its import
