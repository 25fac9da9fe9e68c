interface Top { int N = 1; }
interface Left extends Top {}
interface Right extends Top {}
class C implements Left, Right { int n = N; }
// expect: ok
