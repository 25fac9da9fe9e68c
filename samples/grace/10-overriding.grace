// title: Inheriting and overriding
// goal: Follow an I edge to a parent, and see an heir's own member come first.
// try: Delete the heir's `method legs`. Which path does `legs` take now?
// compare: member-allow-override=false
class animal {
    method legs { 4 }
    method tails { 1 }
}
object {
    inherit animal
    // note link: A class is a method that makes an object. That object is now the parent, at the
    //   end of a chain of I edges.
    method legs { 2 }
    print(tails)
    // note lookup tails: The heir has no `tails`, so the search goes on into the parent.
    print(legs)
    // note lookup legs: Both have `legs`. A declaration in the object itself comes before any I edge.
}
// expect: 1
// expect: 2
