abstract class A { abstract void m(); }
class B extends A {
  void m() { super.m(); } // expect error: type
}
