def primes = sequence [2, 3, 5, 7, 11]
print [primes.first, primes.second, primes.third, primes.fourth, primes.fifth, primes.last]
// expect: [2, 3, 5, 7, 11, 11]
print [primes.size, primes.sizeIfUnknown { 0 }, primes.isEmpty, sequence.empty.isEmpty, primes.at 2]
// expect: [5, 5, false, true, 3]
print [primes.indexOf 7, primes.indexOf 4 ifAbsent { "no" }, primes.contains 5, primes.contains "5"]
// expect: [4, no, true, false]
print [primes.indices == (1..5), primes.keys == primes.indices, primes.values == primes]
// expect: [true, true, true]
print(primes.reversed) // expect: [11, 7, 5, 3, 2]
print(primes.filter { each -> each > 4 }.map { each -> each * 2 }) // expect: [10, 14, 22]
print([1, 2, 3].fold { left, each -> "({left} {each})" } startingWith 0) // expect: (((0 1) 2) 3)
print([1] ++ (2..3)) // expect: [1, 2, 3]
print [[3, 1, 2].sorted == [1, 2, 3], ([3, 1, 2].sortedBy { a, b -> b - a }) == [3, 2, 1]]
// expect: [true, true]
print [["a", "b"].asDictionary.at 2, [1, 1].into(set.empty).size] // expect: [b, 1]
print [[1, [2]] == [1, [2]], [1, 2] == [2, 1], [1] == 1, [1, 2].hash == (1..2).hash]
// expect: [true, false, false, true]

var text := ""
["a", "b"].do { each -> text := text ++ each } separatedBy { text := text ++ "-" }
["c", "d"].keysAndValuesDo { index, each -> text := "{text} {index}{each}" }
print(text) // expect: a-b 1c 2d

print [(range.from 2 to 4) == [2, 3, 4], (range.from 4 downTo 2) == [4, 3, 2]] // expect: [true, true]
print [(3..2).isEmpty, (range.from 2 downTo 3).size, (2..4).reversed == (range.from 4 downTo 2)]
// expect: [true, 0, true]
print [(1..1e9).size, (1..1e9).contains 5e8, (5..9).at 2, (5..9).indexOf 9]
// expect: [1000000000, true, 6, 5]

// Iterators do not disturb each other.
def ahead = primes.iterator
def behind = primes.iterator
print [ahead.next, ahead.next, behind.next, ahead.hasNext, [].iterator.hasNext]
// expect: [2, 3, 2, true, false]

method raises(kind) in(action) { try { action.apply; false } catch { e -> kind.matches(e) } }
print [raises(BoundsError) in { primes.at 6 }, raises(BoundsError) in { primes.at 1.5 }]
// expect: [true, true]
print [raises(NoSuchObject) in { primes.indexOf 4 }, raises(Exhausted) in { [].iterator.next }]
// expect: [true, true]
print [raises(NoSuchMethod) in { primes.add 13 }, raises(ProgrammingError) in { 1..2.5 }]
// expect: [true, true]
