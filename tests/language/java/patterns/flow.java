class C {
  int s;
  int m(Object o) {
    if (o instanceof String s && s.isEmpty()) { String t = s; } else { int field = s; }
    if (!(o instanceof C c) || c.s > 0) return s;
    while (!(o instanceof int[] list)) o = new int[0];
    switch (c.s) {
      case 0: if (!(o instanceof String s)) break; return s.length();
      default: return s + list.length;
    }
    return c.s;
  }
}
// expect: ok
