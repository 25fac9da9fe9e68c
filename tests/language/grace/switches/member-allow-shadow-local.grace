class tag(name) {
    method name { "member" }
    print(name)
}
tag "parameter"
// policy: member-allow-shadow-local=false
// expect error: shadowing
// policy: member-allow-shadow-local=true
// expect: member
