// chapter: The four precedences
// title: A name beats a wildcard
// goal: Meet **precedence**. A definition has the highest, then an import that names its member,
//   then a wildcard. Side by side, the highest wins.
// try: Both imports offer a `unit`. Which does the last line get?
object Metric {
  val unit = "metre"
  // answer:
  val scale = 1.0
}
object Imperial {
  val unit = "foot"
  val scale = 0.3
}
object Ruler {
  val scale = 2
  import Metric.unit
  import Imperial._
  val length: Int = scale
  // note lookup scale: The wildcard's scope comes first on the way. But only P edges count towards
  //   a binding's **level**, and B edges do not. At one level, the definition wins.
  println(unit)
  // ask lookup unit: The import that names `unit` wins, although the wildcard is written after it.
}
// expect: ok
