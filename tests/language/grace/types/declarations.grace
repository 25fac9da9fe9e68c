type Reader = interface { read -> String }
type Writer = type {
    write(text: String) -> Done
    mode:=(_)
}
type File = Reader & Writer
type Either = Reader | Writer

// Types can refer to themselves, and to those below them.
type Tree = { left -> Tree; leaf -> Leaf }
type Leaf = { owner -> Tree }
type Pair⟦A, B⟧ = { first -> A; second -> B }

def reader = object { def read is public = "" }
def file = object {
    var mode is writable := 0
    method read { "" }
    method write(_) { }
}
print([Reader, Writer, File, Either].map { each -> each.matches(reader) })
// expect: [true, false, false, true]
print([Reader, Writer, File, Either, Tree].map { each -> each.matches(file) })
// expect: [true, true, true, true, false]
print(Pair⟦Number, Number⟧.matches [1, 2]) // expect: true

print [File <: Reader, Reader <: File, Reader :> File] // expect: [true, false, true]
print [Reader <: Either, Either <: Reader, File :=: (Writer & Reader)] // expect: [true, false, true]
print [(File + Reader) :=: Reader, (File - Reader) :=: Writer] // expect: [true, true]

// What is common to the members of a variant does not conform to it.
type Common = { a }
print(Common <: (interface { a; b } | interface { a; c })) // expect: false

print([Number, String, Boolean, Object, Unknown, None].map { each -> each.matches 1 })
// expect: [true, false, false, true, true, false]
print [Type.matches(Reader), Pattern.matches(Reader), Pattern.matches 1, Type.matches 1]
// expect: [true, true, true, false]
print [Function0.matches { 1 }, Function1.matches { 1 }, Predicate2.matches { a, b -> a }]
// expect: [true, false, true]
print [EqualityObject.matches "s", ExceptionKind.matches(TypeError), Point.matches(1 @ 2)]
// expect: [true, true, true]
print([Collection, Sequence, List, Set, Dictionary].map { each -> each.matches(list [1]) })
// expect: [true, true, true, false, false]
print [Sequence.matches(1..2), List.matches [1], Iterator.matches([1].iterator), Binding.matches(1 :: 2)]
// expect: [true, false, true, true]

// A type is a member: it can be requested, inherited and shadowed.
class units { type Length = { metres } }
def ruler: units.Length = object { method metres { 1 } }
object {
    inherit units
    type Number = { digits }
    print [Length.matches(ruler), Number.matches 1] // expect: [true, false]
}
