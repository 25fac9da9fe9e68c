// title: A parent must be fresh
// goal: See why an object that already exists cannot be inherited from.
// try: Change `def lamp = object { ... }` into `class lamp { ... }`. When is the lamp made now?
def lamp = object {
// note object object: Nobody is inheriting here, so this object is its own `self`.
    print "lamp is ready"
    // note output: Its constructor runs at once, long before there is any heir.
}
object { inherit lamp }
// note error: The name resolves, but to a finished object. A parent's constructor must run with the
//   heir as `self`, and for this one it is too late.
// expect: lamp is ready
// expect error: not-fresh
