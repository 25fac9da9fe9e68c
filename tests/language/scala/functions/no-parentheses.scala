object O {
  def f: Int = 1
  val a: Int = f() // expect error: type
}
// expect message: `f` has the type `Int`, which takes no arguments
