class Size { static int value; }
class Other { String value; }
class C {
  String m(Other Size) { Size unrelated = null; return Size.value; }
}
// expect: ok
