def double = { n -> n * 2 }
double(4) // expect error: unresolved
// expect message: `double.apply(…)`
