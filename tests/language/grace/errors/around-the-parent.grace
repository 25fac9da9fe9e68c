def workshop = object {
    def tool = "saw"
    class bench { }
}
object {
    inherit workshop.bench
    print(tool) // expect error: unresolved
}
// expect message: an I edge cannot be followed by L
