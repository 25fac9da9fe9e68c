def rate = "module"
class base { method show { print(rate) } }
object {
    inherit base
    def rate = "heir"
}.show
// policy: implicit-requests=lexical
// expect: module
// policy: implicit-requests=from-self
// expect: heir
