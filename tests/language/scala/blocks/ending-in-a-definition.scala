object O {
  def f: Int = {
    val x = 1 // expect error: type
  }
}
// expect message: this has the type `Unit`, but `Int` is needed
