// title: When traits disagree
// goal: Compare two answers to a clash between traits: the later wins, or it is an error.
// try: Swap the two `use` clauses. Then add `exclude draw` to one, so that both rules accept it.
// compare: trait-conflict=error
trait artist {
    method draw { "a picture" }
}
trait cowboy {
    method draw { "a pistol" }
}
object {
    use artist
    use cowboy
    // note link: Both traits now give `draw`, and the object does not say which it wants.
    print(draw)
    // note lookup draw: The paper takes the higher index, I(2), so the order of the clauses matters.
    //   The specification refuses the object instead.
}
// expect: a pistol
