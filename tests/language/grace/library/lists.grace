method show(elements) { print(sequence(elements)) }
method raises(kind) in(action) { try { action.apply; false } catch { e -> kind.matches(e) } }

def row = list [3]
show(row.add 4.addLast 5.addFirst 2.addAllFirst [0, 1].addAll(6..7)) // expect: [0, 1, 2, 3, 4, 5, 6, 7]
print [row.removeFirst, row.removeLast, row.removeAt 2] // expect: [0, 7, 2]
show(row.remove 4.removeAll [1, 6]) // expect: [3, 5]
show(row.at 1 put 9.at 3 put 1) // expect: [9, 5, 1]
row.remove 8 ifAbsent { print "no 8" } // expect: no 8
row.removeAll [8] ifAbsent { print "no 8" } // expect: no 8

// These give new lists,
def copied = row.copy.add 0
show(row.sorted) // expect: [1, 5, 9]
show(row.reversed) // expect: [1, 5, 9]
show(row ++ list [2]) // expect: [9, 5, 1, 2]
show(row) // expect: [9, 5, 1]

// and these change the list itself.
copied.sort
show(copied) // expect: [0, 1, 5, 9]
copied.reverse
show(copied) // expect: [9, 5, 1, 0]
print(copied.clear.isEmpty) // expect: true
show(list ["ccc", "b", "aa", "a"].sortBy { a, b -> a.size.compare(b.size) }) // expect: [b, a, aa, ccc]
show(list ["pear", "fig"].sort) // expect: [fig, pear]

print [row == [9, 5, 1], row == list.withAll [9, 5], list.with 9 == [9], list.empty.size]
// expect: [true, false, true, 0]
print [raises(BoundsError) in { row.at 5 put 0 }, raises(BoundsError) in { list.empty.removeLast }]
// expect: [true, true]
print [raises(NoSuchObject) in { row.remove 8 }, raises(NoSuchObject) in { row.removeAll [8] }]
// expect: [true, true]
print(raises(ConcurrentModification) in { row.do { each -> row.add(each) } }) // expect: true

def slots = primitiveArray.new 3
for (0..2) do { index -> slots.at(index) put(10 - index) }
slots.sortInitial 2 by { a, b -> a - b }
print [slots.size, slots.at 0, slots.at 1, slots.at 2, slots.iterator.next] // expect: [3, 9, 10, 8, 9]
print(raises(BoundsError) in { slots.at 3 }) // expect: true
