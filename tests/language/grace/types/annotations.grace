type Sized = interface { size -> Number }
method check(action) {
    try {
        action.apply
        "ok"
    } catch { _: TypeError -> "refused" }
}

print [check { def a: Number = 1 }, check { def b: Number = "1" }] // expect: [ok, refused]
var held: Sized := "text"
print [check { held := [1] }, check { held := 1 }, held] // expect: [ok, refused, [1]]
print(check {
    var later: String
    later := 1
}) // expect: refused

def gauge = object { var level: Number is public := 0 }
print [check { gauge.level := 2 }, check { gauge.level := true }] // expect: [ok, refused]

method measure(thing: Sized) scaled(factor: Number) { thing.size * factor }
print [check { measure "ab" scaled 2 }, check { measure 1 scaled 2 }, check { measure "" scaled "" }]
// expect: [ok, refused, refused]

method text(value) -> String { value }
method early(value) -> String { [1].do { _ -> return value } }
print [check { text "a" }, check { text 1 }, check { early "a" }, check { early 1 }]
// expect: [ok, refused, ok, refused]

class empty -> Sized { }
print(check { empty }) // expect: refused

// A check is shallow: it asks for the methods' names, and not for their types.
print(check { held := object { method size -> String { "big" } } }) // expect: ok

method anything(value: Unknown) -> Done { print(value) }
anything(done) // expect: done

// An omitted type argument is Unknown.
class cell⟦T⟧(initial: T) {
    var content: T is public := initial
}
def numeric = cell⟦Number⟧ 1
print [check { numeric.content := 2 }, check { numeric.content := "2" }] // expect: [ok, refused]
print [check { cell⟦String⟧ 1 }, check { cell(1).content := "2" }] // expect: [refused, ok]

method larger⟦T⟧(a: T, b: T) -> T where T <: Object { max(a, b) }
print(larger⟦Number⟧(1, 2)) // expect: 2

def scores: Dictionary⟦String, List⟦Number⟧⟧ = dictionary⟦String, List⟦Number⟧⟧.empty
def step: Function1[[Number, Number]] = { n -> n + 1 }
print(scores.at "a" put (list⟦Number⟧ [step.apply 1]).size) // expect: 1

def wrong: Sized = 5 // expect error: type
// expect message: `size`
