import java.util.*;
interface Step<A, B> { B take(A a); }
class Item { int size; Item next; Item twin() { return this; } }
class C {
  static <A, B> B run(A a, Step<A, B> step) { return step.take(a); }
  int m(List<Item> items, Map<String, Item> byName) {
    Step<Item, Item> twin = Item::twin;
    items.stream().map(it -> it.next).forEach(it -> it.size++);
    byName.forEach((name, it) -> it.twin());
    for (var entry : byName.entrySet()) entry.getValue().size++;
    return run(items.get(0), it -> it.next).size;
  }
}
// expect: ok
