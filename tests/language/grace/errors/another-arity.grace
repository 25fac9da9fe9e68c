method add(a, b) { a + b }
add(1) // expect error: unresolved
// expect message: Did you mean `add(_,_)`? It takes 2 arguments, not 1
