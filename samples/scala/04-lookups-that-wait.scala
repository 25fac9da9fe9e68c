// title: Lookups that wait
// goal: See one lookup need another, which needs a third. It is after Figure 4.1b of the thesis.
// try: Two methods are called `f`. Which does `g` call?
class A extends B.D {
// note lookup D: `D` is no member of `B` itself. It is inherited, so this had to wait for `C`.
  def g: Int = f
  // note note f: `f` may be inherited, and the parent of `A` is not known yet. So the lookup waits.
  // ask lookup f: The path climbs from `A` to its parent `D`. That `D` is written inside `C` gives
  //   `A` none of the members of `C`.
}
object B extends C {}
// note link: `extends` becomes an **S edge**. One more piece of the way to `f` is there.
class C {
  def f: Int = 0
  class D { def f: Int = 1 }
  // answer:
}
// expect: ok
