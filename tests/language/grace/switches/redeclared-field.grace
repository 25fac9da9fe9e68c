class base { var level := 1 }
object {
    inherit base
    var level
    print(try { level + 1 } catch { _: UninitializedVariable -> "no value" })
}
// policy: redeclared-field=shared
// expect: 2
// policy: redeclared-field=separate
// expect: no value
