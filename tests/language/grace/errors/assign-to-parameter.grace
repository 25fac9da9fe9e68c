method bump(n) { n := n + 1 } // expect error: unresolved
bump 1
// expect message: `n` is a parameter, which cannot be assigned to.
