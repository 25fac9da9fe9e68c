// tab: modules/Marks.java
import static java.lang.Math.*;
import java.util.*;;
import java.util.function.*;
import marks.Marks.*;

sealed interface Shape permits Dot, Box {}
record Dot(int x, @Note(text = "rest") int... more) implements Shape { Dot { x = abs(x); } }
non-sealed class Box implements Shape {}
enum Empty { ; }
enum Op { ADD { int apply(int a) { return a; } }, NEG, ; int apply(int a) { return -a; } }

class Everything<@Use T extends Object & Comparable<? super T>> {
  int größe = 0x1F + 0b1_0 + 017, old[] = {1, 2,}, $_ = 'a' + '\n' + '\u0041' + '\'';
  double d = 1. + .5e-3 + 0x1.8p1 + 2f + 1_000L;
  String block = """
      a "quoted" \""" line\
      """;
  int record, var, yield, sealed, permits, module, to;
  Map<String, List<int[]>>[] nested;
  java.lang.@Use String @Use [] marked;
  static { }
  { }

  <U> Everything(U u) { this(); }
  Everything() { super(); }
  int legacy(Everything<T> this, int a)[] { return old; }

  void operators(int a, int b, Object o) {
    a = (a) - b + (int) -b + (a) * b >> 1 >>> 2 << 3;
    a >>>= b++ + ++b - -b - --b;
    boolean less = a < b == b > a, both = o instanceof List<?> list && !list.isEmpty();
    Runnable r = (Runnable & java.io.Serializable) () -> {};
    IntFunction<int[]> make = int[]::new;
    Function<List<String>, Integer> size = List<String>::size;
    BinaryOperator<Integer> first = (var x, var y) -> x;
    Object empty = less ? Collections.<String>emptyList() : new int[2][];
    Class<?>[] classes = {int.class, void.class, String[].class};
  }

  int statements(Op op) throws Exception {
    outer: for (int i = 0, j = 1; ; i++, j--)
      do if (i > j) if (j > 0) continue outer; else break outer; while (true);
    try (var in = new Scanner(""); in) { assert op != null : "op"; }
    catch (final IllegalStateException | IllegalArgumentException e) { throw e; }
    finally { synchronized (this) { ; } }
    return switch (op) { case ADD, NEG -> { yield (1); } default -> throw new Error(); };
  }
}
// expect: ok
