// The order of a set or dictionary is not specified, so it is sorted before it is shown.
method show(elements) { print(sequence(elements.sorted)) }
method raises(kind) in(action) { try { action.apply; false } catch { e -> kind.matches(e) } }

def odd = set [1, 3, 3]
show(odd.add 5.add 1.addAll [7, 9]) // expect: [1, 3, 5, 7, 9]
show(odd.remove 9.removeAll [7]) // expect: [1, 3, 5]
odd.remove 2 ifAbsent { print "no 2" } // expect: no 2
odd.removeAll [4] ifAbsent { each -> print "no {each}" } // expect: no 4
def low = set(1..3)
show(odd ** low) // expect: [1, 3]
show(odd -- low) // expect: [5]
show(odd ++ low) // expect: [1, 2, 3, 5]
print [odd.contains 3, odd.includes { each -> each > 5 }, odd.find { each -> each > 3 } ifNone { 0 }]
// expect: [true, false, 5]
print [set [1].isSubset(odd), odd.isSubset(low), odd.isSuperset [1, 5], odd == set [5, 3, 1]]
// expect: [true, false, true, true]
print [odd.copy.clear.size, odd.into(list.empty).size] // expect: [0, 3]
print(set [1 @ 2, 1 @ 2, [1], 1..1, "1", 1].size) // expect: 4

def ages = dictionary ["ann" :: 30, "bo" :: 4]
ages.at "cy" put 4.at "ann" put 31
print [ages.size, ages.at "ann", ages.at "di" ifAbsent { 0 }] // expect: [3, 31, 0]
print [ages.containsKey "bo", ages.containsKey 4, ages.containsValue 4, ages.contains "bo"]
// expect: [true, false, true, false]
show(ages.keys) // expect: [ann, bo, cy]
show(ages.values) // expect: [4, 4, 31]
show(ages.bindings.map { each -> "{each.key}={each.value}" }) // expect: [ann=31, bo=4, cy=4]
show(ages.copy.removeKey "ann".keys) // expect: [bo, cy]
show(ages.copy.removeValue 4.keys) // expect: [ann]
show(ages.copy.removeAllKeys ["bo", "cy"].keys) // expect: [ann]
show(ages.copy.removeAllValues [31].keys) // expect: [bo, cy]
show((ages ++ dictionary ["bo" :: 5]).values) // expect: [4, 5, 31]
show((ages -- dictionary ["bo" :: 0]).keys) // expect: [ann, cy]
print [ages == ages.copy, ages.asDictionary == ages, ages.copy.clear == ages] // expect: [true, true, false]

var sum := 0
ages.keysDo { key -> sum := sum + key.size }
ages.valuesDo { value -> sum := sum + value }
ages.do { value -> sum := sum + value }
ages.keysAndValuesDo { key, value -> sum := sum + key.size * value }
print(sum) // expect: 194

print [raises(NoSuchObject) in { ages.at "di" }, raises(NoSuchObject) in { odd.remove 2 }]
// expect: [true, true]
print(raises(ConcurrentModification) in { odd.do { each -> odd.add(each + 10) } }) // expect: true
