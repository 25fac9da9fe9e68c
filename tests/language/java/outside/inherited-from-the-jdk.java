import java.io.*;
import java.util.*;

class C {
  int in;
  String size() { return ""; }
  String toString(int n) { return ""; }
  class Entry {}

  class Reading extends FilterInputStream {
    Reading() { super(null); }
    InputStream source = in;
  }
  abstract class Table extends AbstractMap<String, C> {
    Entry<String, C> first;
    int count = size() + get("").in;
  }
  class Panel extends java.awt.Panel { int width = getWidth() + WIDTH; }
}
// expect: ok
