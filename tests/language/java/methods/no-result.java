class C {
  int count;
  int next() { count++; } // expect error: type
}
// expect message: must return a value of type `int`
