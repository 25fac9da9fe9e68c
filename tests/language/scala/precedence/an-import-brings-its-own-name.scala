object O {
  object F {
    object F {
      val x = 1
    }
  }
  object P {
    import F._
    import F._ // expect error: ambiguous
  }
}
// expect message: `F` is ambiguous: the wildcard import is nearer, but the definition has the
