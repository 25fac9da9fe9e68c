class outerOne {
    method unclosed { // expect error: syntax
        print "a"
}
// expect message: never closed
