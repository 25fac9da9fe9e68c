class stateful { def level = 3 }
object {
    use stateful
    print(level)
}
// policy: use-needs-trait=false
// expect: 3
// policy: use-needs-trait=true
// expect error: composition
// expect message: has a field
