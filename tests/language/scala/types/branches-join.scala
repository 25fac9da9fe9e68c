object O {
  val x = if (true) 1 else 2.5
  val y: Double = x
  val z = if (true) "a" else 1
  val w: Any = z
}
// expect: ok
