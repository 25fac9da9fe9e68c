// chapter: Compilation units
// title: Who owns a scope
// goal: Each file and each package is a **unit**, which a processor of its own could check. A dashed
//   box holds the scopes that one unit made, and so owns.
// try: Mend the field `next`, so that its lookup gets to the unit that declares `A`.
// drawing: scopes
// tab: p/A.java
package q;

class B extends p.A {
    // note scope: This file owns the scope of `B`. Beside each circle is its **scope state**, with the
    //   **labels** of the **edges**, or arrows, that may yet leave it. It is closed once none can.
    // note link: The package's scope is **shared** with this file, which adds an edge to it. That edge is
    //   the file's own. Until the file has declared all its classes, it holds the label Type open there.
    // note lookup A: Units meet only through **lookups**. This one searches the scope that `p` owns, and
    //   finds what `A.java` added. Each **lane** below shows when one unit works, and whom it waits for.
    int m() {
        return f;
        // note lookup f: The path leaves this file's box by the edge Extends. No list of dependencies
        //   said that one file needs the other: a lookup found that out (van Antwerpen 2024, Figure 5.2).
    }
    A next;
    // solution: p.A next;
    // note error: Package `q` has no `A`, and its scope is closed, so no unit can still add one.
    //   Only then is it right to report an error.
}
// expect error: unresolved
// want: ok
// keep: package q;
// keep: A next;
