dialect "modules/generous"
unless (1 > 2) do { print "ours" } // expect: > ours
