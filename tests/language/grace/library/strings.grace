def s = "señor señora"
print [s.size, s.at 3, s.first, s.isEmpty, "".isEmpty] // expect: [12, ñ, s, false, true]
print ["ab" * 3, "ab" ++ 1, "ab" ++ [2]] // expect: [ababab, ab1, ab[2]]
print ["a" < "b", "a" <= "a", "b" > "ab", "a" >= "b", "1" == 1, "a" != "b"]
// expect: [true, true, true, false, false, true]
print ["a".compare "b", "a".compare "a", "b".compare "a"] // expect: [-1, 0, 1]
print [s.asUpper, "ÉcOle".asLower, s.capitalized] // expect: [SEÑOR SEÑORA, école, Señor Señora]
print ["-2.5".asNumber, "1e2".asNumber, "two".asNumber.isNaN] // expect: [-2.5, 100, true]
print ["A".ord, "".ord.isNaN, s.hash == ("señor " ++ "señora").hash] // expect: [65, true, true]

print [s.contains "or s", s.contains "x", s.startsWith "señ", s.endsWith "ra", s.endsWith "r"]
// expect: [true, false, true, true, false]
print ["1a".startsWithDigit, "éa".startsWithLetter, ".a".startsWithPeriod, " a".startsWithSpace]
// expect: [true, true, true, true]
print ["a1".startsWithDigit, "1a".startsWithLetter, "".startsWithPeriod, "".startsWithSpace]
// expect: [false, false, false, false]

print [s.indexOf "or", s.indexOf "x", s.indexOf "or" startingAt 5, s.indexOf "or" startingAt 11]
// expect: [4, 0, 10, 0]
print [s.indexOf "x" ifAbsent { "no" }, s.indexOf "s" startingAt 8 ifAbsent { "no" }] // expect: [no, no]
print [s.lastIndexOf "or", s.lastIndexOf "x", s.lastIndexOf "or" startingAt 9] // expect: [10, 0, 4]
print [s.lastIndexOf "s" ifAbsent { "no" }, s.lastIndexOf "a" startingAt 3 ifAbsent { "no" }]
// expect: [7, no]

print [s.substringFrom 3 to 5, s.substringFrom 7 size 3, s.substringFrom 10] // expect: [ñor, señ, ora]
print [s.substringFrom 11 to 99, (s.substringFrom 13).size, (s.substringFrom 4 to 2).size]
// expect: [ra, 0, 0]
print(s.replace "señ" with "tut") // expect: tutor tutora
print("[" ++ "  a b ".trim ++ "]") // expect: [a b]
print("a\"b\\\n".quoted) // expect: a\"b\\\n
print("a\tb".asDebugString) // expect: "a\tb"
print("a,b,,c".split ",".size) // expect: 4

print(s.filter { each -> each > "r" }) // expect: sñsñ
print("abc".fold { text, each -> each ++ text } startingWith "") // expect: cba
print("ab".map { each -> each.ord }) // expect: [97, 98]
print ["abc".indices == [1, 2, 3], "abc".keys.last, "xy".iterator.next] // expect: [true, 3, x]
"ñu".keysAndValuesDo { index, each -> print "{index}{each}" }
// expect: 1ñ
// expect: 2u

method outOfBounds(action) { try { action.apply; false } catch { _: BoundsError -> true } }
print [outOfBounds { s.at 0 }, outOfBounds { s.at 13 }, outOfBounds { s.substringFrom 14 }]
// expect: [true, true, true]
