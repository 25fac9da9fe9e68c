// title: Hiding and renaming
// goal: See two wildcards clash, and an import leave out or rename a member.
// try: `open` should be that of `Files`. Hide the other with `open => _`, and keep the rest of `Doors`.
object Files {
  def open(name: String): Int = 3
  def close(handle: Int): Unit = {}
}
object Doors {
  def open(): Unit = {}
  def close(): Unit = {}
  def knock(): Unit = {}
}
object Main extends App {
  import Files._
  import Doors.{close => shut, _}
  // solution: import Doors.{close => shut, open => _, _}
  // note declare shut: The new name is a declaration of its own. The wildcard leaves out `close`, so
  //   it gets a W edge to each other member.
  knock()
  shut()
  close(open("notes"))
  // note lookup close: Only `Files` still offers a `close`.
  // note lookup open: These two bindings have one level and one precedence. The later does not win.
}
// expect error: ambiguous
// want: ok
// keep: import Files._ import Doors.{
// keep: knock() shut() close(open("notes"))
