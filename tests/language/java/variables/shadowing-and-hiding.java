class A { int x; static String shared; }
class B extends A {
  String x;
  boolean test(boolean x) {
    int hidden = super.x + ((A) this).x;
    String own = this.x + shared;
    return x;
  }
}
// expect: ok
