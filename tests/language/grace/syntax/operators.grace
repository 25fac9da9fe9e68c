print(2 + 3 * 4 - 6 / 2) // expect: 11
print(20 - 5 - 3) // expect: 12
print(36 / 6 * 2) // expect: 12
print(-2.abs) // expect: -2
print((-2).abs) // expect: 2
print(- 3 + 5) // expect: 2
print(4 - -1) // expect: 5
print(!true && false) // expect: false
print(1 + 9.sqrt) // expect: 4

// Each Unicode sign is the same name as its ASCII spelling.
print [1 ≤ 1, 1 ≥ 2, 1 ≠ 2] // expect: [true, false, true]
print({ x → x + 1 }.apply 1) // expect: 2
method same⟦T⟧(x: T) → T { x }
print(same[[Number]] 3) // expect: 3

class word(text) {
    method asString { text }
    method <+>(other) { word "({text} {other})" }
    method ⊕(other) { word "{text}⊕{other}" }
    method <=(other) { "at most" }
    method prefix~ { word "~{text}" }
    method loud:=(value) { print "set to {value}" }
}
def a = word "a"
print(a <+> a <+> a) // expect: ((a a) a)
print(a ⊕ ~a) // expect: a⊕~a
print(a ≤ a) // expect: at most
a.loud := 1 + 2 // expect: set to 3

var v := 0
v:=-4
print(v) // expect: -4
print(v := 1) // expect: done

// The receiver is evaluated first, and then the arguments from left to right.
print(v + (valueOf { v := 10; v }) + v) // expect: 21
