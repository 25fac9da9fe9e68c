// title: Units that need each other
// goal: `A` uses `p.C`, and that uses `A`, so no order of the files would do. See this small checker
//   start on all of them, and let their lookups wait.
// try: `B` could only find out what it depends on by looking up its superclass.
// drawing: scopes
// definition: checker
// tab: mutual/A.java
// tab: mutual/C.java
package p;

class B extends A {
    // note note A: The package's scope is still sharing: files that have not started may add CLS edges.
    //   To say that there is no `A` would be too early, so this lookup waits, and the unit goes on.
    // note note A #2: The last file has declared its class, and nothing holds CLS open any more. The
    //   package's scope is closed, and the lookups that waited there can be answered.
    C g;
    // note note C: This `C` could be inherited, and `B` has no EXT edge yet. So this lookup waits too,
    //   in a scope of its own unit.
    // ask lookup C: The superclass comes before the package. Had the lookup not waited for the EXT edge,
    //   it would have found the wrong class (van Antwerpen 2024, Figure 5.1).
}
// expect: ok
