// title: Control structures are just names
// goal: Find the control structures in the outermost scope, and hide one.
// try: Delete the method. Whose `for(_)do(_)` runs now?
method for(items) do(action) {
    print "only the first"
    // note lookup print: `print` is no keyword. It is declared in the dialect, a scope that encloses
    //   the module.
    action.apply(items.first)
}
for [7, 8, 9] do { n -> print(n) }
// note lookup for: The dialect has a `for(_)do(_)` too, but the module's is nearer.
// expect: only the first
// expect: 7
