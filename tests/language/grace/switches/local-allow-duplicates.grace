method pick {
    def choice = "first"
    def choice = "last"
    choice
}
print(pick)
// policy: local-allow-duplicates=false
// expect error: duplicate
// policy: local-allow-duplicates=true
// expect: last
