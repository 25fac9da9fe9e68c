// title: Found, but confidential
// goal: See that a name is resolved first, and only then checked for access.
// try: Declare `def code is public`. Does the path of the last lookup change?
def safe = object {
    def code = 1234
    method opensWith(guess) { guess == self.code }
    // note lookup code: A field is confidential by default. This request is made inside the
    //   object, so it is allowed.
}
print(safe.opensWith 1111)
// note lookup opensWith: A method is public by default.
print(safe.code)
// note error: The path is just the one that `self.code` took. What differs is where the request
//   is made.
// expect: false
// expect error: confidential
