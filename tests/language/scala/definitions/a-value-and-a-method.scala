object O {
  val x = 1
  def x = 2 // expect error: duplicate
}
// expect message: `x` is already defined here
