class lamp(colour) {
    method light { colour }
    method place { "itself" }
    print "{colour} lamp, for {place}"
}

// Build mode flows along tail positions: a last expression, a `return`, a branch.
method viaMethod { lamp "red" }
method viaReturn { return viaMethod }
method viaBranch(warm) { if (warm) then { lamp "amber" } else { lamp "blue" } }
class desk {
    inherit viaReturn
    method place { "a desk" }
}
class hall(warm) {
    inherit viaBranch(warm)
    method place { "a hall" }
}
desk // expect: red lamp, for a desk
hall(true) // expect: amber lamp, for a hall
hall(false) // expect: blue lamp, for a hall

// It does not flow into earlier statements, arguments or receivers.
method afterSpare {
    lamp "spare"
    lamp(lamp "model".light)
}
class porch {
    inherit afterSpare
    method place { "a porch" }
}
porch
// expect: spare lamp, for itself
// expect: model lamp, for itself
// expect: model lamp, for a porch

object {
    inherit object { method literal { "written in place" } }
    print(literal) // expect: written in place
}

// One expression can have parents of different shapes.
class withA { method which { "a" } }
class withB {
    def padding = 0
    method which { "b" }
}
class chooser(flag) {
    inherit if (flag) then { withA } else { withB }
    method ask { which }
}
print [chooser(true).ask, chooser(false).ask, chooser(true).ask] // expect: [a, b, a]

// A definition is no tail position, so this parent was finished before its heir could have it.
method viaLocal {
    def made = withA
    made
}
object { inherit viaLocal } // expect error: not-fresh
