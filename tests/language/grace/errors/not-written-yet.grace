print "so far" // expect: so far
... // expect error: runtime
