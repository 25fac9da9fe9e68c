class C {
  int count;
  static class Nested {
    int m() { return count; } // expect error: type
  }
}
// expect message: is not static
