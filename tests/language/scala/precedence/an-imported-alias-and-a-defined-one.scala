object N {
  type T = Int
}
object O {
  type T = Int
  object P {
    import N._
    val x: T = 1 // expect error: ambiguous
  }
}
// expect message: `T` is ambiguous: the wildcard import is nearer, but the definition has the
