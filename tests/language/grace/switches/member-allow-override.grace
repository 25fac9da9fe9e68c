class base { method name { "base" } }
object {
    inherit base
    method name { "heir" }
    print(name)
}
// policy: member-allow-override=true
// expect: heir
// policy: member-allow-override=false
// expect error: shadowing
