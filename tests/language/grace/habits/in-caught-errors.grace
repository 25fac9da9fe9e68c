// The hints are not seen here, but making each must leave the exception intact.
method fails(action) { try { action.apply; "no" } catch { e: NoSuchMethod -> e.message } }
print(fails { "abc".length }) // expect: the string "abc" has no method `length`
print(fails { 1 += 2 }) // expect: the number 1 has no method `+=(_)`
print(null) // expect error: unresolved
// expect message: Grace has no null.
