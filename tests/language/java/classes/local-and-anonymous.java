abstract class Task { int id; Task(int id) { this.id = id; } abstract int run(); }
class C {
  int m(String id, int start) {
    class Counter { int count = start; Counter again() { return new Counter(); } }
    record Point(int x, int y) { int sum() { return x + y(); } }
    var task = new Task(start) { int extra; int run() { return id + extra; } };
    return new Counter().again().count + task.extra + new Point(1, 2).sum();
  }
}
// expect: ok
