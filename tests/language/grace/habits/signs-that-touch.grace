print(2*-1) // expect error: unresolved
// expect message: put a space: `* -`
