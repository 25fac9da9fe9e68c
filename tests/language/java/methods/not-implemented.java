interface Sink<T> { void put(T t); }
class Good implements Sink<Good> { public void put(Good g) {} }
class Bad implements Sink<Good> { public void put(Bad b) {} } // expect error: type
// expect message: has no body for `put(Good)`
