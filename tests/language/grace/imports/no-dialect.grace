dialect "none"
import "standardGrace" as standard
standard.print(1 + 2) // expect: 3
print "gone" // expect error: unresolved
