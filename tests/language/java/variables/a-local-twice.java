class C {
  void m(int n) {
    for (int i = 0; i < n; i++) {}
    int i = 0;
    Runnable r = () -> { int n = 1; }; // expect error: duplicate
  }
}
