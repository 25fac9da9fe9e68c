class base { method size { 1 } }
object {
    inherit base
    method both(size) { [size, self.size] }
    print(both 2)
}
// policy: local-allow-shadow-inherited=true
// expect: [2, 1]
// policy: local-allow-shadow-inherited=false
// expect error: shadowing
