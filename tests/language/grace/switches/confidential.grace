object {
    def secret = 7
    def me = self
    print(self.secret)
    print(me.secret)
}
// policy: confidential=same-object
// expect: 7
// expect: 7
// policy: confidential=self-only
// expect: 7
// expect error: confidential
