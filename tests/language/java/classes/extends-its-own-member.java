class A extends A.B { // expect error: composition
  static class B {}
}
