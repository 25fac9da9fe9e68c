def length = 3
print(lenght) // expect error: unresolved
// expect message: Did you mean `length`?
