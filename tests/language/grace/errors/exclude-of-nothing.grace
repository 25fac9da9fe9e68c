trait bell { }
object { use bell exclude ring } // expect error: composition
// expect message: the parent has no `ring` to exclude
