class Outer { class Inner {} }
class C {
  Outer.Inner good = new Outer().new Inner();
  Outer.Inner bad = new Outer.Inner(); // expect error: type
}
// expect message: no instance of `Outer`
