print(true && false || true) // expect error: syntax
// expect message: `(a && b) || c`
