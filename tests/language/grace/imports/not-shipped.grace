dialect "objectdraw" // expect error: unresolved
// expect message: does not ship
