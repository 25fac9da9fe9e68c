// title: A later definition wins
// goal: See why a checker cannot just read from top to bottom. It is after Figure 4.1a of the thesis.
// try: Two objects are called `B`. Which does `import B._` open?
object M {
  object B { val size = 1 }
}
import M.B
// note link: An import that names a member gets an **I edge** straight to it.
object A {
  import B._
  // ask lookup B: An import and a definition are each a **binding** of `B`. Both are in the file
  //   itself, and there the definition wins, though it comes last. A checker that had trusted the
  //   import would have to do all of `A` again.
  val s: String = size
}
object B { val size = "large" }
// answer:
// note declare B: This is declared first, along with the file's other objects.
// expect: ok
