class Leaf extends Middle.Part { int n = size; }
class Middle extends Top { class Own extends Part {} }
class Top { static class Part { int size; } }
// expect: ok
