// title: Imports come in order
// goal: See that an import, unlike a definition, holds only from its own line on. It is after
//   Figures 4.4 and 4.5 of the thesis.
// try: `early` cannot see `h`. Mend that with one more import, or by moving the one that is there.
object o {
  def f: Int = g
  // note lookup g: This **lookup**, the search for what `g` means, starts in the scope of `o`. All
  //   the definitions are there.
  def early: Int = h
  // solution: import n.h
  // solution: def early: Int = h
  // note lookup h: No edge leads forward to an import, so this finds nothing.
  import n._
  // note scope: The import starts a scope for the lines below it. Its **B edge** leads back.
  // note link: The **wildcard** `_` becomes a **W edge** to the scope of `n`. It had to wait until
  //   that scope was made.
  def g: Int = h
  // note lookup h: This lookup starts below the import. Its **path**, the edges that it follows,
  //   is W and then D.
}
object n {
  def h: Int = 42
}
// expect error: unresolved
// want: ok
// keep: def early: Int = h
// keep: object n { def h: Int = 42 }
