object Main extends App {
  /* Comments /* nest */ here. */
  val text: String = """a "b"
    c""" + "\n\"" + 'c' + null
  val number: Double = 'c' + 1L + 2f + 0xFF + 1e3 + .5 - -1
  var i = 0
  while (i < 10 && !(i == 5)) { i += 1; i = i * 2 }
  def first(words: Array[String]): Int = words(0).length
  def later: Int = ???
  println()
}
// expect: ok
