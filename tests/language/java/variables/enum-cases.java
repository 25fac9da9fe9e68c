enum Light { RED, GREEN }
class C {
  static final int RED = 0;
  int m(Light light, int n) {
    switch (n) { case RED: int kept; break; default: kept = 1; }
    return switch (light) { case RED -> RED; case GREEN -> Light.values().length; };
  }
}
// expect: ok
