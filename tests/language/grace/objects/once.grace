var runs := 0
class survey {
    once method result {
        runs := runs + 1
        runs
    }
}
def first = survey
print [first.result, first.result, survey.result] // expect: [1, 1, 2]

// Without the memo this would take years.
once method ways(stairs) { if (stairs < 2) then { 1 } else { ways(stairs - 1) + ways(stairs - 2) } }
print(ways 70) // expect: 308061521170129

// A run that raises is not remembered.
var tries := 0
once method flaky {
    tries := tries + 1
    if (tries < 2) then { EnvironmentException.raise "not yet" }
    return tries
}
try { flaky } catch { problem -> print(problem.message) } // expect: not yet
print [flaky, flaky] // expect: [2, 2]

// It is a method, so a trait can have it, and an initialiser can use it early.
trait boxed { once method box { list.empty } }
object {
    use boxed
    def early = box.add 1
    print(box.add 2.size) // expect: 2
}
