class base { }
object { inherits base } // expect error: syntax
// expect message: Write `inherit` instead.
