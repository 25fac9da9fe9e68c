// Requests that go up five levels of inheritance, and out through three of nesting.
class a {
    def weight = 3
    method step(n) { n + weight }
}
class b { inherit a }
class c { inherit b }
class d { inherit c }
class e { inherit d }
method run(scale) {
    def outermost = object {
        method bias { 1 }
        def middle is public = object {
            def innermost is public = object {
                inherit e
                method sum(count) {
                    var total := 0
                    var i := 0
                    while { i < count } do {
                        total := step(total) + bias * scale
                        i := i + 1
                    }
                    total
                }
            }
        }
    }
    outermost.middle.innermost.sum(3000000)
}
print(run(2))
