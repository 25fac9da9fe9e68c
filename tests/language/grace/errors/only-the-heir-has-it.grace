class base { method describe { colour } } // expect error: unresolved
object {
    inherit base
    def colour = "red"
}.describe
// expect message: Write `self.colour`, or declare `method colour is required` here.
