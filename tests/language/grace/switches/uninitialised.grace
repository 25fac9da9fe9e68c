var empty
def copy = empty
print "copied"
copy.size
// policy: uninitialised=on-use
// expect: copied
// expect error: uninitialised
// policy: uninitialised=on-read
// expect error: uninitialised
