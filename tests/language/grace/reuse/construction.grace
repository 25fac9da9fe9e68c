method say(text) {
    print(text)
    text
}

class root(label) {
    say "root runs"
    def title is public = say(titled(label))
    method titled(text) { "plain {text}" }
}
class trunk {
    inherit root(say "argument")
    say "trunk runs"
}
object {
    say "heir runs"
    inherit trunk
    // It is installed before any initialiser runs, so the root's sees it.
    method titled(text) { "fancy {text}" }
}
// expect: argument
// expect: root runs
// expect: fancy argument
// expect: trunk runs
// expect: heir runs

// While a parent is initialised, `self` is already the heir.
var seen
class witness { seen := self }
def heir = object { inherit witness }
print(seen == heir) // expect: true

// An excluded field's initialiser still runs.
class noisy { def unwanted = say "initialised" }
object { inherit noisy exclude unwanted } // expect: initialised

// An heir's field has no value yet when its parent's initialisers run.
class eager {
    method size { 0 }
    def double = size * 2 // expect error: uninitialised
}
object {
    inherit eager
    def size = 3
}
