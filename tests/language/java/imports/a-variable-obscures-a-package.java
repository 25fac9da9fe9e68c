// tab: modules/Kit.java
class Main {
  int m(Main shop) { return shop.Kit.LIMIT; } // expect error: unresolved
}
// expect message: has no field `Kit`
