object {
    inherit part // expect error: unresolved
    class part { }
}
// expect message: installed after its parents are built
