if (true) then { print "yes" } // expect: yes
else { print "no" } // expect error: unresolved
// expect message: This line starts a new statement.
