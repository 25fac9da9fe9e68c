class base { type Item = { weight; add(_) } }
object {
    inherit base
    type Item = { add(other); weight -> Number }
    print "the same type" // expect: the same type
}
object {
    inherit base
    type Item = { weight } // expect error: composition
}
// expect message: it lacks `add(_)`
