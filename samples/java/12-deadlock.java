// title: A deadlock
// goal: Nothing is wrong with this program. But its checker asks too early, and the units end in a
//   **deadlock**: each waits for the next.
// try: Mend the rules, and not the program. Let an heir be declared before it waits for its superclass.
// drawing: scopes
// definition: hasty
// tab: A.java
package p;

class B extends A {}
// note scope: `B` has a scope, but these rules will add it to the package only once its superclass is
//   found. Until then this file holds the package's scope open in CLS.
// note note A: The lookup of `A` must follow CLS edges, so it waits for the package. The package in turn
//   waits for all who hold that label open, and this file is one of them.
// note error: `A` is declared, but the package cannot know that `B` will not add a second `A`. So it
//   waits for this file, which waits for it (van Antwerpen 2024, Figures 5.17 to 5.19).
// expect error: stuck
// want: ok
// keep: declare(p, heir, c)
// keep: c -[ `EXT ]-> parent
// keep: query s `LEX* `CLS as all
