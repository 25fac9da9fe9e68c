class A { private int secret; }
class B {
  int m(A a) { return a.secret; } // expect error: confidential
}
