class C {
  int n = super.n; // expect error: unresolved
}
