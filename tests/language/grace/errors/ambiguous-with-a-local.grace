class base { method size { 1 } }
class heir(size) {
    inherit base
    print(size) // expect error: ambiguous
}
heir 2
// expect message: For the parameter, rename it
