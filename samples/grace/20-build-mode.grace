// title: Build mode
// goal: See which of two objects from one class becomes a part of the heir.
// try: Make `spare` the last expression of `make`. Why is that refused?
class lamp { }
// note object lamp: This request was not the last expression of `make`, so build mode did not reach
//   it. This lamp is its own `self`, and is finished at once.
// note object lamp #2: This one was last. Build mode came with it, so this lamp is built as a part
//   of the heir.
method make {
    def spare = lamp
    lamp
}
object { inherit make }
// note note: A parent expression runs in build mode, which passes from each method to its last
//   expression, and nowhere else.
// note link: Only the second lamp is linked.
print "built"
// expect: built
