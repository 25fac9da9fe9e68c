class base { method colour { } }
object {
    inherit base
    method color is override { } // expect error: composition
}
// expect message: Did you mean `colour`?
