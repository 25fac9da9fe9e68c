object O {
  object x
  type x = Int
  class y
  val y = 1
}
// expect: ok
