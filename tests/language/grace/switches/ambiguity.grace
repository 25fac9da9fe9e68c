method name { "enclosing" }
class base { method name { "inherited" } }
object {
    inherit base
    print [self.name, outer.name]
    print(name)
}
// policy: ambiguity=error
// expect: [inherited, enclosing]
// expect error: ambiguous
// expect message: Write `self.name` for the inherited one, or `outer.name` for the enclosing one.
// policy: ambiguity=lexical
// expect: [inherited, enclosing]
// expect: enclosing
// policy: ambiguity=inherited
// expect: [inherited, enclosing]
// expect: inherited
