// An exception abandons a parent half built, and the parent expression goes on to give another.
// Nothing of the first may be left in the heir.
class numbered(n) {
    def number is public = n
    print "initialising {n}"
}
method doomed {
    object {
        inherit numbered 1
        use { Exception.raise "no trait" }.apply
    }
}
method secondTry {
    try { return doomed } catch { problem -> print(problem.message) }
    object {
        inherit numbered 2
        def next is public = number + 1
    }
}
print(object { inherit secondTry }.next)
// expect: no trait
// expect: initialising 2
// expect: 3
