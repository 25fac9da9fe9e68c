// title: The two halves of a request
// goal: See a name find its object where it is written, and then its method from `self`.
// try: Delete the parent's `method sound`. The heir still has one, so why is it an error?
class animal {
    method sound { "..." }
    method speak { print(sound) }
    // note lookup sound: First half: the nearest object with a `sound` is the parent. Second half:
    //   the request goes to that object's `self`, and the heir's override answers.
}
object {
    inherit animal
    method sound { "woof" }
    speak
    // note call: `speak` is the parent's, so its P edge leads there. But `self` is still the heir.
}
// expect: woof
