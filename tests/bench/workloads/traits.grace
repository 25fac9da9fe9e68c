// Methods that come from traits, reached through aliases, on receivers of two shapes in turn.
trait doubling {
    method change(n) { n * 2 + self.offset }
}
trait halving {
    method change(n) { n % 1000 }
}
class both {
    use doubling alias double(_) = change(_)
    use halving alias reduce(_) = change(_)
    method offset { 1 }
    method change(n) { reduce(double(n)) }
}
class other {
    inherit both alias before(_) = change(_)
    method offset { 7 }
    method change(n) { before(n) + 1 }
}
method run(first, second) {
    var value := 1
    var this := first
    var next := second
    var i := 0
    while { i < 1500000 } do {
        value := this.change(value)
        def last = this
        this := next
        next := last
        i := i + 1
    }
    value
}
print(run(both, other))
