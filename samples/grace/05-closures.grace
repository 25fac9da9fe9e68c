// title: A block remembers its scope
// goal: See a variable outlive the call that declared it.
// try: Make a second counter, and apply both. How many declarations of `count` are there now?
method counter {
    var count := 0
    return {
        count := count + 1
        // note lookup count: `counter` has returned, but its scope is still on the path.
        count
        // note lookup count #2: Each application has a new scope, and all lead to the same `count`.
    }
}
def next = counter
next.apply
// note call: The block's P edge leads to the call of `counter` in which it was written, and
//   not to the code that applies it.
print(next.apply)
// expect: 2
