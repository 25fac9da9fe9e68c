class A {
  void f() {
    final class Allowed {}
    public class Local {} // expect error: syntax
  }
}
