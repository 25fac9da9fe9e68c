print "total" ++ 3 // expect error: unresolved
// expect: total
// expect message: Put parentheses round all that is to be printed.
