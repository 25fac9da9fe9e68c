type Named = { name }
def limit = 10
method classify(subject) {
    match (subject)
        case { 0 -> "zero" }
        case { -1 -> "minus one" }
        case { "" -> "empty" }
        case { true -> "yes" }
        case { (limit) -> "the limit" }
        case { 2 | 3 | "two" -> "few" }
        case { n: Number & (> 100) -> "{n} is huge" }
        case { _: Number | Boolean -> "simple" }
        case { it: Named -> it.name }
        else { "other" }
}
print([0, -1, "", true, 10].map { each -> classify(each) })
// expect: [zero, minus one, empty, yes, the limit]
print([3, "two", 101, 7, false].map { each -> classify(each) })
// expect: [few, few, 101 is huge, simple, simple]
print [classify(object { method name { "Ida" } }), classify "text"] // expect: [Ida, other]

// A confidential method is no part of an object's type.
print(classify(object { def name = "hidden" })) // expect: other

// Literals and blocks of one parameter are patterns.
print [3.matches 3, 3.matches "3", "a".matches "a", true.matches(false)]
// expect: [true, false, true, false]
print [{ _: String -> 0 }.matches "s", { _: String -> 0 }.matches 1, { any -> 0 }.matches 1]
// expect: [true, false, true]

// So is any object with `matches(_)`.
def Even = object {
    use BasePattern
    method matches(subject) { Number.matches(subject) && { subject.isEven } }
}
print(match 4 case { n: Even -> n / 2 } case { _ -> "odd" }) // expect: 2
print [(Even | "x").matches "x", (Even & (< 3)).matches 4, (¬Even).matches 3]
// expect: [true, false, true]

def Nothing = singleton.named "nothing"
print [Nothing, Nothing.matches(Nothing), Nothing.matches(singleton.named "nothing")]
// expect: [nothing, true, false]

print(match 5 case { 1 -> 1 } else { other -> other + 1 }) // expect: 6

// The spelling of 2017.
print(if (Number.match 1) then { "matched" } else { "failed" }) // expect: matched

try { match 5 case { 1 -> "one" } } catch { _: MatchError -> print "no case" } // expect: no case
