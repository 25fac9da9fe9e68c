trait ordered {
    method rank is required
    method <(other) { rank < other.rank }
    method >(other) { other < self }
}
trait labelled {
    method label is required
    method asString { "<{label}>" }
}
trait medal {
    use ordered
    use labelled
    method label { "place {rank}" }
}
class place(rank') {
    use medal
    method rank { rank' }
}
print [place 1 < place 2, place 1 > place 2, place 3] // expect: [true, false, <place 3>]

// A trait overrides the superobject, and the object overrides both.
class base {
    method a { "base" }
    method b { "base" }
    method c { "base" }
}
trait layer {
    method b { "trait" }
    method c { "trait" }
}
object {
    inherit base
    use layer
    method c { "own" }
    print [a, b, c] // expect: [base, trait, own]
}

// A requirement overrides nothing, wherever it stands.
trait needsB { method b is required }
object {
    use layer
    use needsB
    print(b) // expect: trait
}
object {
    inherit base
    method a is required
    method b is abstract
    print [a, b] // expect: [base, base]
}

// A trait's state is in the scope around it.
method ticking {
    var ticks := 0
    object {
        method tick {
            ticks := ticks + 1
            ticks
        }
    }
}
object {
    use ticking
    tick
    print(tick) // expect: 2
}

// A trait may hold types and classes, and those classes fields.
trait kit {
    type Part = { weight }
    class part { def weight is public = 2 }
}
object {
    use kit
    print(Part.matches(part)) // expect: true
}
