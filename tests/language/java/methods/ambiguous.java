class A {}
class B {}
class C {
  void f(A a) {}
  void f(B b) {}
  void m() { f(null); } // expect error: ambiguous
}
