class C {
  int f(long n) { return 0; }
  String f(Integer n) { return ""; }
  boolean f(int... n) { return true; }
  int g(Object o) { return 0; }
  String g(String s) { return s; }

  int widened = f(1);
  String exact = f(Integer.valueOf(1));
  boolean spread = f(1, 2) && f();
  String specific = g(null) + g("a" + 1);
  int boxed = g(1);
}
// expect: ok
