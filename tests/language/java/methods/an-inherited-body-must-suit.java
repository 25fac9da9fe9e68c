interface I { void m(); }
class Base { public int m() { return 1; } }
class C extends Base implements I {} // expect error: type
// expect message: returns `int`
