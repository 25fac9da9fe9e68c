interface I { int N = 1; }
interface J { int N = 2; }
class C implements I, J {
  int n = N; // expect error: ambiguous
}
