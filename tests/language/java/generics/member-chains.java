class Leaf { int size; Leaf next() { return this; } }
class Box<T> { T item; T get() { return item; } class Handle { T held; } Handle handle; }
class Pair<A, B> extends Box<Box<B>> { A first; }
class Sorted<T extends Leaf> { T top; }
interface Heavy { int weight(); }
class C {
  static <T> T same(T t) { return t; }
  static <T> Box<T> box(T t) { return null; }
  <T extends Leaf & Heavy> int m(Pair<String, Leaf> pair, T t, Sorted<?> any) {
    var inner = pair.get();
    return inner.item.next().size + inner.handle.held.size + t.size + t.weight() + any.top.size
        + same(t).size + box(new Leaf()).get().size + C.<Leaf>same(null).size;
  }
}
// expect: ok
