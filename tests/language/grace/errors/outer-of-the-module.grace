print(outer) // expect error: unresolved
// expect message: what `outer` means
