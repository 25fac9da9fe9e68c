def Trouble = Exception.refine "Trouble"
def Flood = Trouble.refine "Flood"
def Fire = Trouble.refine "Fire"
print [Flood.name, Flood.parent.name, Exception.parent.name] // expect: [Flood, Trouble, Exception]
print [Flood == (Trouble.refine "Flood"), Flood == Fire, Flood == (Exception.refine "Flood")]
// expect: [true, false, false]
print([ProgrammingError, EnvironmentException, ResourceException].map { each -> each.parent.name })
// expect: [Exception, Exception, Exception]

try { Flood.raise "cellar" with [3] } catch { e: Trouble ->
    print [e.exception.name, e.message, e.data, e.lineNumber, e.moduleName]
    // expect: [Flood, cellar, [3], 10, exceptions]
}
try { Fire.raise "attic" } catch { e -> print(e.data) } // expect: no data

// The first handler that matches is taken, and gives the value.
method response(kind) {
    try { kind.raise "!" }
        catch { _: Flood -> "pump" }
        catch { _: Fire | BoundsError -> "hose" }
        catch { _: Exception -> "shrug" }
}
print([Flood, Fire, BoundsError, Trouble].map { each -> response(each) })
// expect: [pump, hose, hose, shrug]
print(try { "calm" } catch { _ -> "storm" } finally { "ignored" }) // expect: calm

// What no handler matches goes on outward, and so does what a handler raises.
try {
    try {
        try { Fire.raise "one" } catch { _: Flood -> print "wrong" } finally { print "inner" }
    } catch { e: Fire -> Flood.raise "after {e.message}" } catch { _: Flood -> print "wrong" }
} catch { e -> print(e.message) }
// expect: inner
// expect: after one

method leaves {
    try { return "left" } finally { print "tidied" }
    "stayed"
}
print(leaves)
// expect: tidied
// expect: left

// A `finally` that leaves early drops whatever was under way.
method overrules { try { Fire.raise "dropped" } finally { return "overruled" } }
print(overrules) // expect: overruled

method inner { Fire.raise "deep" }
method middle { inner }
try { middle } catch { e -> print(e.backtrace.last.contains "inner") } // expect: true

// The language's own errors are exceptions too.
method kindOf(action) { try (action) catch { e: ProgrammingError -> e.exception.name } }
print [kindOf { 1.fly }, kindOf { [].first }, kindOf { 1 + "a" }, kindOf { dictionary.empty.at 1 }]
// expect: [NoSuchMethod, BoundsError, TypeError, NoSuchObject]

Flood.raise "nobody is home" // expect error: runtime
// expect message: nobody is home
