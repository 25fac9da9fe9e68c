method grade(score) {
    if (score > 89) then { "A" }
        elseif { score > 79 } then { "B" }
        elseif { score > 69 } then { "C" }
        else { "F" }
}
print([95, 85, 75, 5].map { each -> grade(each) }) // expect: [A, B, C, F]
print(if (false) then { 1 }) // expect: done
print(if (true) then { "first" } elseif { 1.unreached } then { "second" }) // expect: first
print(if { true } then { "a block" } else { "no" }) // expect: a block

// The blocks need not be written in place.
def yes = { "yes" }
print(if (true) then (yes) else (yes)) // expect: yes

var log := ""
def note = { log := log ++ "." }
repeat 3 times (note)
repeat 1.2 times { log := log ++ "+" }
repeat (-1) times (note)
print(log) // expect: ...++

while { log.size < 7 } do (note)
do { log := log ++ "!" } while { false }
while { false } do { log := "lost" }
print(log) // expect: ...++..!

for ("ab") do { letter -> print(letter) }
// expect: a
// expect: b
for (object { method iterator { [7].iterator } }) do { each -> print(each) } // expect: 7
for (1..9) and ["x", "y"] do { number, letter -> print "{number}{letter}" }
// expect: 1x
// expect: 2y

print [true && true, true && false, false || true, false || false] // expect: [true, false, true, false]
print [true.not, !false, true == true, true != true] // expect: [false, true, true, false]
print [false && { 1.unreached }, true || { 1.unreached }] // expect: [false, true]
print [true && { false }, false || { true }] // expect: [false, true]

// The dialect is a scope like any other, so its control structures can be shadowed.
object {
    method for(_) do(_) { print "my for" }
    method if(_) then(_) { print "my if" }
    method while(_) do(_) { print "my while" }
    for (1..3) do { each -> print(each) } // expect: my for
    if (true) then { print "theirs" } // expect: my if
    while { true } do { } // expect: my while
}
object {
    inherit object { method if(_) then(_) else(_) { "inherited if" } }
    print(if (true) then { 1 } else { 2 }) // expect: inherited if
}
