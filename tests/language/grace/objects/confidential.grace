class safe {
    def code = 1234
    method open is confidential { "opened" }
    method viaSelf { self.open }
    class key { method turn { [open, outer.open, code] } }
}
class vault {
    inherit safe
    method inherited { [open, self.code] }
    class guard { method check { open } }
}
print(safe.viaSelf) // expect: opened
print(safe.key.turn) // expect: [opened, opened, 1234]
print(vault.inherited) // expect: [opened, 1234]
print(vault.guard.check) // expect: opened

method refused(request) {
    try {
        request.apply
        false
    } catch { _: NoSuchMethod -> true }
}
def fields = object {
    var hidden := 1
    var shown is readable := 2
    var slot is writable := 3
    type Secret is confidential = { }
    class part is confidential { }
}
print [refused { fields.hidden }, refused { fields.hidden := 0 }] // expect: [true, true]
print [refused { fields.shown }, refused { fields.shown := 0 }] // expect: [false, true]
print [refused { fields.slot }, refused { fields.slot := 0 }] // expect: [true, false]
print [refused { fields.Secret }, refused { fields.part }] // expect: [true, true]
print(refused { fields.isMe(fields) }) // expect: true

// An override has its own visibility.
print(object {
    inherit safe
    method open is public { "wide open" }
}.open) // expect: wide open

// Another object of the same class is still another object.
class spy {
    def secret = 7
    method read(other) { other.secret } // expect error: confidential
}
spy.read(spy)
