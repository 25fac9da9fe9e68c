// chapter: Definitions and imports
// title: Definitions see each other
// goal: See an object become a **scope**, a place in which names are found, where order does not
//   matter. It is after Figure 4.2 of **the thesis**.
// try: There are two methods called `g`. Which does `f` call?
object outer {
  def g: Int = 0
  object o {
  // note scope: The object gets a scope. An **edge** is an arrow between scopes, and this **P edge**
  //   leads out to the one around it.
    def f: Int = g
    // ask lookup g: The `g` of `o` is nearer, and so it **shadows** the other. That it is written
    //   further down makes no difference.
    def g: Int = f
    // answer:
    // note declare g: Each **declaration** of the object is made before any of its code is checked.
    //   A **D edge** leads to it from the scope.
  }
  def h: Int = o.f
}
// expect: ok
