class A extends B
class B extends A // expect error: composition
// expect message: `B` inherits from itself
