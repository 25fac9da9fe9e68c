class bell { method ring { } }
bell.rign // expect error: unresolved
// expect message: Did you mean `ring`?
