// Nested loops over ranges, with arithmetic and conditions: what a first course is full of.
method stepsFrom(start) {
    var n := start
    var steps := 0
    while { n != 1 } do {
        if ((n % 2) == 0) then { n := n / 2 } else { n := 3 * n + 1 }
        steps := steps + 1
    }
    steps
}
method run {
    var longest := 0
    for (1..20000) do { start -> longest := max(longest, stepsFrom(start)) }
    var pairs := 0
    for (1..1200) do { a ->
        for (1..1200) do { b ->
            if ((a < b) && { ((a + b) % 7) == 0 }) then { pairs := pairs + 1 }
        }
    }
    print "{longest} {pairs}"
}
run
