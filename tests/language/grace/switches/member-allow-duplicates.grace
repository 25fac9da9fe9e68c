object {
    method choice { "first" }
    method choice { "last" }
    print(choice)
}
// policy: member-allow-duplicates=false
// expect error: duplicate
// policy: member-allow-duplicates=true
// expect: last
