import java.util.List;
class C {
  void f(List<String> list) {}
  void f(List<Integer> list) {} // expect error: duplicate
}
