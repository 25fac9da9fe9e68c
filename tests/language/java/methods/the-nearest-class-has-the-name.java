class Outer {
  void f(int n) {}
  class Inner {
    void f() {}
    void m() { f(1); } // expect error: type
  }
}
// expect message: no `f` that can be used here takes `(int)`
