// title: A dialect of your own
// goal: Replace the outermost scope, and see that the search stops there.
// try: Add `method print(text) { }` to the dialect. Why does the robot fall silent?
// tab: robot.grace
dialect "robot"
forward 3
// note lookup forward: The public members of `robot` enclose this module, so they need no receiver.
print "done"
// note error: `robot` can see `print`, but it does not pass on its own dialect: lookup stops at the
//   first one.
// expect: 3 steps
// expect error: unresolved
