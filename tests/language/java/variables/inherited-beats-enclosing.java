class Base { String x; private String y; }
class Outer {
  int x, y;
  class Inner extends Base {
    String inherited = x;
    int enclosing = y + Outer.this.x;
  }
}
// expect: ok
