print({ }.apply) // expect: done
print({ a, b, c, d, e -> a + b + c + d + e }.apply(1, 2, 3, 4, 5)) // expect: 15
print({ _, second -> second }.apply(1, 2)) // expect: 2

// Blocks share the variables that they close over.
method tally {
    var count := 0
    [{ count := count + 1 }, { count }]
}
def shared = tally
shared.first.apply
shared.first.apply
print [shared.second.apply, tally.second.apply] // expect: [2, 0]

// Each turn of a loop has its own locals.
def kept = list.empty
var turn := 0
while { turn < 3 } do {
    turn := turn + 1
    def mine = turn
    kept.add { mine }
}
print(kept.map { each -> each.apply }) // expect: [1, 2, 3]

// A local is in scope in its whole block, so a block can request itself.
print(valueOf {
    def depth = { n -> if (n == 0) then { 0 } else { 1 + depth.apply(n - 1) } }
    depth.apply 4
}) // expect: 4

// `return` leaves the method in which it is written, through any calls in between.
method through(action) {
    action.apply
    print "not reached"
}
method firstOver(limit) in(numbers) {
    numbers.do { each -> if (each > limit) then { through { return each } } }
    "none"
}
print [firstOver 2 in [1, 5, 9], firstOver 9 in [1]] // expect: [5, none]

// It leaves that very call, and not the latest call of that method.
method descend(n, escape) {
    if (n == 0) then { escape.apply }
    descend(n - 1, if (n == 2) then { { return "from 2" } } else { escape }) ++ " via {n}"
}
print(descend(3, { })) // expect: from 2 via 3

try { { n: Number -> n }.apply "1" } catch { _: TypeError -> print "wrong type" } // expect: wrong type
try { { n -> n }.apply } catch { _: ProgrammingError -> print "wrong count" } // expect: wrong count
