interface I { void m(); }
class C implements I {
  void m() {} // expect error: confidential
}
