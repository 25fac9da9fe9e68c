interface Named { Object name(); default int size() { return 0; } static int size(int n) { return n; } }
abstract class Base implements Named { public abstract Base name(); }
class Leaf extends Base implements Named {
  int depth;
  public Leaf name() { return this; }
  public int size() { return super.size() + Named.size(name().depth); }
}
// expect: ok
