// title: An heir cannot capture a name
// goal: See that a name keeps the meaning that it has where it is written.
// try: Write `self.tax` in `total`. Whose `tax` is it now?
// compare: implicit-requests=from-self
def tax = 20
class bill {
    method total { 100 + tax }
    // note lookup tax: `bill` has no `tax`, so the first half passes it by and ends at the module.
    //   The heir is never asked. If the search started at `self`, the heir would win.
}
object {
    inherit bill
    def tax = 0
    // note write: This overrides nothing: the parent has no `tax`.
    print(total)
}
// expect: 120
