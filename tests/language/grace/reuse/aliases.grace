trait walker {
    method move(distance) { "walk {distance}" }
    method rest { "sit" }
}
trait swimmer { method move(distance) { "swim {distance}" } }
class duck {
    use walker alias walk(_) = move(_)
    use swimmer alias swim(far: Number) = move(far: Number)
    method move(distance) { "{walk(distance)}, {swim(distance)}" }
}
print(duck.move 2) // expect: walk 2, swim 2

// The order of modifiers does not matter, so together they rename.
object {
    use walker exclude rest alias pause = rest
    print(pause) // expect: sit
}

// An exclusion uncovers the method of an earlier parent.
object {
    use walker
    use swimmer exclude move(_)
    print(move 1) // expect: walk 1
}

// Each alias means the parent's method, so two can swap names.
trait sides {
    method left { "L" }
    method right { "R" }
}
object {
    use sides
        alias left = right
        alias right = left
    print [left, right] // expect: [R, L]
}

// An alias is inherited, can be aliased again, and can be overridden by an heir.
class drake {
    inherit duck alias paddle(_) = swim(_)
    method swim(distance) is confidential { "{paddle(distance)} fast" }
}
print(drake.move 3) // expect: walk 3, swim 3 fast

// Setters and operators have canonical names too.
class cell {
    var content is public := 0
    method +(n) { content + n }
}
def logged = object {
    inherit cell alias store(_) = content:=(_) alias plus(_) = +(_)
    method content:=(value) { store(value * 2) }
    method +(n) { plus(n) + 100 }
}
logged.content := 4
print(logged + 1) // expect: 109

duck.walk 1 // expect error: confidential
