// title: Only a fresh object can be a parent
// goal: See which object expressions become part of an heir, and which stand alone.
// try: Write `inherit fresh` in the last object too. How many lamps are made?
class lamp {
// note object: Nobody is inheriting here, so this lamp is its own `self`, and is finished at once.
// note object #2: Build mode has followed the last expression of `fresh`, and then that of `lamp`.
//   This lamp is built as a part of the heir.
    method light { "on" }
}
def spare = lamp
method fresh { lamp }
object {
    inherit fresh
    // note note: A parent expression runs in build mode, which passes from each method to its last
    //   expression.
    print(light)
}
object { inherit spare }
// note error: `spare` was finished long ago, with itself as `self`. It is too late to make it a
//   part of another object.
// expect: on
// expect error: not-fresh
