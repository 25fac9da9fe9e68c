// title: Nearer, but weaker
// goal: See two bindings of which neither shadows the other, so that the name is **ambiguous**.
// try: Make `colour` mean the one of `Night`, by changing only the import in `dark`.
object Day { val colour = "white" }
object Night { val colour = 0 }
object Screen {
  import Day.colour
  def light: String = colour
  def dark: Int = {
    import Night._
    // solution: import Night.colour
    colour
    // note lookup colour: The wildcard is at a nearer level, and the named import has the higher
    //   precedence. To win, a binding must be no worse in either. So a new member of `Night` can
    //   never silently take over a name that you asked for.
  }
}
// expect error: ambiguous
// want: ok
// keep: object Screen { import Day.colour def light: String = colour def dark: Int = { import Night.
// keep: object Day { val colour = "white" } object Night { val colour = 0 }
