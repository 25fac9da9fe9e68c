class apple { }
class pear { }
print [object { }, apple, pear] // expect: [an object, an apple, a pear]

def one = apple
print [one == one, one == apple, one != one, one != apple] // expect: [true, false, false, true]

class coin(value') {
    use equality
    method value { value' }
    method ==(other) { value == other.value }
    method hash { value }
    method asString { "{value}c" }
}
print [coin 5 == coin 5, coin 5 ≠ coin 5, coin 5 ≠ coin 10] // expect: [true, false, true]
print(coin 5 :: "nickel") // expect: 5c::nickel
print(set [coin 5, coin 5, coin 10].size) // expect: 2

class token {
    use identityEquality
    method is'(other) { isMe(other) }
    method hashesAlike { hash == myIdentityHash }
}
def mine = token
print [mine == mine, mine == token, mine.is'(mine), mine.hashesAlike]
// expect: [true, false, true, true]
print(dictionary [mine :: 1, token :: 2].at(mine)) // expect: 1

// A used trait brings no default method, so it cannot undo what the superobject wrote.
trait silent { }
object {
    inherit coin 1
    use silent
    print(self) // expect: 1c
}

print [done.asString, done.asDebugString] // expect: [done, done]
try { done == done } catch { _: NoSuchMethod -> print "done has no ==" } // expect: done has no ==

object {
    inherit graceObject
    print(isMe(self)) // expect: true
}
