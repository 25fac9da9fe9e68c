object M {
  val x = 1
  val w = 2
}
object O {
  import M.{x => y, w => y} // expect error: duplicate
}
// expect message: this import names `y` twice
