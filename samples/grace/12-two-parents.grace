// title: Two parents, one name
// goal: See which parent answers when both declare the name.
// try: Write `use swimmer exclude moves`. Which declaration answers now?
// compare: use-needs-trait=true
method walker {
    object { def moves = "on foot" }
}
method swimmer {
    object { def moves = "by sea" }
}
object {
    inherit walker
    // note link: The first clause adds the edge I(1). It is red because it is made while the
    //   program runs: a parent is whatever its expression gives.
    use swimmer
    // note link: The second clause adds I(2). Clauses are numbered as they are written.
    def legs = 4
    print(moves)
    // note lookup moves: Both paths are well formed. They part at the heir, where the later
    //   clause overrides the earlier one.
}
// expect: by sea
