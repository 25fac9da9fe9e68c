class point { }
def p = new point // expect error: syntax
// expect message: Drop `new`.
