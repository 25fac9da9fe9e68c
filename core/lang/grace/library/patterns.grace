// Patterns: anything with `matches(_)`, or with `match(_)` as it was called in 2017.

method satisfies(subject, pattern) is confidential {
    if (responds(pattern, "matches(_)")) then { return checkedBoolean(pattern.matches(subject)) }
    if (responds(pattern, "match(_)")) then { return checkedBoolean(pattern.match(subject)) }
    TypeError.raise "{describe(pattern)} is not a type or a pattern, since it has no `matches(_)`"
}

// For an annotation that is some other pattern than a type.
method conform(value, pattern) is confidential {
    if (satisfies(value, pattern).not) then { TypeError.raise "{describe(value)} does not match {pattern}" }
}

method assignChecked(value, pattern, part, setter) is confidential {
    conform(value, pattern)
    storeField(part, setter, value)
}

method storeField(part, setter, value) is confidential, primitive
method applyMatched(block, subject) is confidential, primitive { block.apply(subject) }
method noCaseFor(subject) is confidential { MatchError.raise "no case matches {describe(subject)}" }

trait patternMethods is confidential {
    method matches(subject) is required
    method match(subject) { self.matches(subject) }
    method |(other) { either(self, other) }
    method &(other) { both(self, other) }
    method prefix¬ { pattern("¬", self, self) when { subject -> satisfies(subject, self).not } }
}

// To be inherited by a program's own patterns, which need only declare `matches(_)`.
trait BasePattern {
    use patternMethods
}

method either(left, right) is confidential {
    pattern("|", left, right) when { subject -> satisfies(subject, left) || { satisfies(subject, right) } }
}

method both(left, right) is confidential {
    pattern("&", left, right) when { subject -> satisfies(subject, left) && { satisfies(subject, right) } }
}

class pattern(sign, left, right) when(test) is confidential {
    use patternMethods
    method matches(subject) { test.apply(subject) }
    method asString { if (sign == "¬") then { "¬{left}" } else { "({left} {sign} {right})" } }
}

class numbersWhere(test) is confidential {
    use patternMethods
    method matches(subject) { Number.matches(subject) && { test.apply(subject) } }
    method asString { "a pattern of numbers" }
}

// An object that is like no other, and matches only itself.
def singleton is public = object {
    class named(name) {
        use patternMethods
        use identityEquality
        method matches(subject) { self.isMe(subject) }
        method asString { name }
    }
}
