package own;

import static own.Tree.Kind.*;
import own.Tree.Node;

class Tree extends Plant {
  enum Kind { LEAF }
  static class Node extends Plant { Kind kind = LEAF; }
}
class Plant { Node root; }
// expect: ok
