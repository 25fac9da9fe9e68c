// title: Build first, then initialise
// goal: Follow the order in which an object and its parent come to life.
// try: Replace the heir's `method name` with `def name = "heir"`. Why has it no value in time?
class base {
// note declare base: The parent gets its members, but none of its statements runs yet.
// note call base: The whole object has its members now, so initialisation starts, ancestors first.
    method name { "base" }
    print "base sees {name}"
    // note lookup name: The heir's override is already installed, so even the parent's constructor
    //   gets it.
}
object {
// note object: The heir is allocated first, empty, so that its parent can have it as `self`.
// note call: The heir's own statements run last.
    inherit base
    method name { "heir" }
    print "heir is ready"
}
// expect: base sees heir
// expect: heir is ready
