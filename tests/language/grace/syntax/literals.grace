#!/usr/bin/env grace
# Lines like these two, at the top of a file, are for other tools.
print(007) // expect: 7
print(12.50) // expect: 12.5
print(3.0) // expect: 3
print(2e3) // expect: 2000
print(1.5e2) // expect: 150
print(25e-2) // expect: 0.25
print(2x1011) // expect: 11
print(8x17) // expect: 15
print(16xfF) // expect: 255
print(0x1A) // expect: 26
print(35xY) // expect: 34
print(3.abs) // expect: 3

print "back\\slash, \"quotes\", \{braces\}" // expect: back\slash, "quotes", {braces}
print("\n\t\r\l\_".map { each -> each.ord }) // expect: [10, 9, 13, 8232, 160]
print "\u00f1 \U01F333" // expect: ñ 🌳
print "// no comment" // expect: // no comment

def n = 6
print "{n} by {n + 1} is {n * (n + 1)}" // expect: 6 by 7 is 42
print "a{"b{n}c"}d" // expect: ab6cd
print "{if (n > 5) then { "big" } else { "small" }}" // expect: big
print "{object { method asString { "mine" } }}!" // expect: mine!

print ‹{n} \n "as typed"› // expect: {n} \n "as typed"
print ‹two
lines›
// expect: two
// expect: lines

print([].size) // expect: 0
print [n, "x", [true]] // expect: [6, x, [true]]

def größe = 1
def n' = 2
def snake_case2 = 3
def _ = "unnamed"
def _ = "and fresh each time"
print(größe + n' + snake_case2) // expect: 6
