// title: Inherited or enclosing?
// goal: Meet a name with one path up and one path out, and the two ways to say which you mean.
// try: Compare the rules, and then set `ambiguity` to `inherited` in the Rules menu.
// compare: ambiguity=lexical
def title = "module"
class book {
    def title = "book"
}
object {
    inherit book
    print(self.title)
    // note lookup title: `self` asks the object, which inherits `title`.
    print(outer.title)
    // note lookup title: `outer` asks the module.
    print(title)
    // note error: Without a receiver, both paths are open. Java would go up and Newspeak out; Grace
    //   makes you choose, so that a new member of a parent cannot quietly change this line.
}
// expect: book
// expect: module
// expect error: ambiguous
