object M {
  val x = 1
}
object O {
  import M.{x => y, x => z} // expect error: duplicate
}
// expect message: this import names `x` twice
