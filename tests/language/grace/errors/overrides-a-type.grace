class base { type Item = { weight } }
object {
    inherit base
    def Item = 3 // expect error: composition
}
// expect message: overrides a type
