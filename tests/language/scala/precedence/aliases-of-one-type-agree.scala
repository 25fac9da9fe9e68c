object M { type T = Int }
object N { type T = Int }
object O {
  import M.T
  object P {
    import N._
    val x: T = 1
  }
}
// expect: ok
