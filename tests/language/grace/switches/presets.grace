// Each preset forbids something that the other allows; a setting after a preset changes it.
class tag(name) { method name { "member" } }
print(tag 1.name)
var empty
def copy = empty
// policy: paper
// expect error: shadowing
// policy: spec
// expect: member
// expect error: uninitialised
// policy: spec,uninitialised=on-use
// expect: member
