print "started"
method neverRequested { undeclared }
// policy: name-checks=at-construction
// expect: started
// policy: name-checks=before-run
// expect error: unresolved
