class base { method name { "base" } }
object {
    inherit base
    object {
        def name = "inner"
        print(name)
    }
}
// policy: member-allow-shadow-lex-inh=true
// expect: inner
// policy: member-allow-shadow-lex-inh=false
// expect error: shadowing
