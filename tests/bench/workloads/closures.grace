// Making blocks that capture variables, and applying them.
method counterFrom(start) {
    var count := start
    { by ->
        count := count + by
        count
    }
}
method compose(f, g) { { x -> f.apply(g.apply(x)) } }
method run {
    var total := 0
    for (1..500000) do { i ->
        def counter = counterFrom(i)
        def both = compose(counter, { x -> x + i })
        total := (total + both.apply(1) + both.apply(2)) % 1000003
    }
    total
}
print(run)
