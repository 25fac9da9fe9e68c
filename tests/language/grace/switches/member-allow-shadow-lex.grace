def name = "module"
object {
    def name = "object"
    print(name)
}
// policy: member-allow-shadow-lex=true
// expect: object
// policy: member-allow-shadow-lex=false
// expect error: shadowing
