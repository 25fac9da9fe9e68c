def limit = 1
limit := 2 // expect error: unresolved
// expect message: `limit` is a `def`, which has no setter.
