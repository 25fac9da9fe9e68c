print(1 + 1 < 3 && 2 * 2 == 4)
// policy: mixed-operators=conventional
// expect: true
// policy: mixed-operators=error
// expect error: syntax
// expect message: without parentheses
