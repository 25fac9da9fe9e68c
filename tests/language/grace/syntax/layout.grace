method pair(a) with(b) { "{a}+{b}" }

// A line that is indented further continues the one before.
def joined =
    pair "x"
    with "y"
print(joined) // expect: x+y

def total = 1 +
    2
    + 3
print(total) // expect: 6

print((1..6)
    .filter { each -> each.isEven }
    // A comment, or a blank line, does not end the statement.

    .map { each -> each * 10 }) // expect: [20, 40, 60]

if (total > 9)
    then { print "large" }
    else { print "small" } // expect: small

if (total > 9) then {
    print "large"
} elseif { total > 5 } then {
    print "middling" // expect: middling
} else {
    print "small"
}

// Inside brackets, lines do not matter.
print [
    1,
2, (3
+ 4)
] // expect: [1, 2, 7]

// A block may start on the line of its brace.
valueOf { print "first" // expect: first
          print "second" } // expect: second

method braceBelow
    { "below" }
print(braceBelow) // expect: below

// Semicolons and layout mix.
print "a"; print "b";
// expect: a
// expect: b
method terse { def x = 1; x; };
print(terse) // expect: 1

method tabbed {
	def x = 2
	x *
		x
}
print(tabbed) // expect: 4
