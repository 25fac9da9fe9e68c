dialect "modules/kitchen"
// expect: registry runs
twice { serve(oven) }
// expect: serving hot
// expect: serving hot

// The dialect causes no shadowing error, and no ambiguity.
method bake(oven) { serve(oven) }
bake "cold" // expect: serving cold
object {
    inherit object { method oven { "inherited" } }
    serve(oven) // expect: serving inherited
}

print "lookup stops at the dialect" // expect error: unresolved
// expect message: is in the standard dialect
