class C {
  int m() {
    { int n = 1; }
    return n; // expect error: unresolved
  }
}
