class point.new { } // expect error: syntax
// expect message: Write `class point`
