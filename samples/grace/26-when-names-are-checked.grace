// title: When are names checked?
// goal: Compare checking a name when it is requested with checking it before the program starts.
// try: Request `report(true)`. Then choose the preset `spec` in the Rules menu, and see which other
//   switches change.
// compare: name-checks=before-run
def total = 12
method report(verbose) {
    if (verbose) then { print(totl) }
    // note lookup if: This branch is not taken, so under the paper's rules the misspelt `totl` is
    //   never looked up.
    print(total)
}
report(false)
// note end: The program ran to its end with a mistake in it. The specification's rules find the
//   mistake from the text alone.
// expect: 12
