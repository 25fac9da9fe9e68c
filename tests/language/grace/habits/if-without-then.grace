if (true) { print "a" } // expect error: syntax
// expect message: `if (...) then { ... }`
