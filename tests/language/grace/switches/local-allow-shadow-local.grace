method twice(n) { { n -> n * 2 }.apply(n + 1) + n }
print(twice 1)
// policy: local-allow-shadow-local=false
// expect error: shadowing
// policy: local-allow-shadow-local=true
// expect: 5
