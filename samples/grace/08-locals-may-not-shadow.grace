// title: A local may not hide a name
// goal: See why Grace refuses a parameter that has the name of a field around it.
// try: Compare the rules, to see which `width` would win. Then mend the program by renaming the
//   parameter to `width'`.
// compare: local-allow-shadow-method=true
print "before the object"
object {
// note declare: Before the object is used, each name in its code is looked up from just outside its
//   own scope, to see what it would hide.
    var width := 10
    method resize(width) {
    // note error: From outside `resize`, `width` already leads to the field. Members may hide
    //   members, but a parameter or local may not.
        print "from {self.width} to {width}"
    }
    resize 20
}
// expect: before the object
// expect error: shadowing
