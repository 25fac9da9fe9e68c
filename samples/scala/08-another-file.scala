// title: Another file comes last
// goal: Meet the fourth and lowest precedence, that of what other files add to the same package.
// try: `Tax` is in this package, and in the import. Which does the last line mean?
// tab: stock.scala
package shop
object Export {
  object Tax
  // answer:
}
import Export._

object Till {
  println(Prices)
  // note lookup Prices: `stock.scala` adds `Prices` to the package. A **U edge** leads to that file's
  //   part of it, as another leads to `println`.
  println(Tax)
  // ask lookup Tax: Even a wildcard beats another file, so what a colleague adds there cannot change
  //   this line. Were that `Tax` in this file, it would have the highest precedence, and win.
}
// expect: ok
