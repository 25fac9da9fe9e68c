trait bell { method ring { } }
object { use bell alias chime = rign } // expect error: composition
// expect message: Did you mean `ring`?
