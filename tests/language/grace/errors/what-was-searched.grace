class base { }
class heir {
    inherit base
    method act { { nonesuch }.apply } // expect error: unresolved
}
heir.act
// expect message: the block on line 4, the method `act`, the class `heir` with its parents, the module and the dialect
