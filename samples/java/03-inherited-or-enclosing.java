// title: Up, or out?
// goal: `Novel` extends one class, and is written inside another, its **enclosing** class. Both have
//   a `title`.
// try: `Loan` is declared inside `lend`, right under its parameter. Which `title` does it get?
// see: grace/ambiguity Grace's answer
class Book {
    String title = "Emma";
    // answer:
}
class Library {
    String title = "City Library";

    class Novel extends Book {
        String mine = title;
        // note lookup title: Java looks up, in the superclass, before it looks out (JLS 6.4.1). So a new
        //   field in `Book` can silently change what a name here means.
        String theirs = Library.this.title;
        // note lookup title: To look out, name the class (JLS 15.8.4). The language Grace always makes
        //   you say which you mean: press "Grace's answer" to see it refuse a plain `title`.
    }
    void lend(String title) {
        class Loan extends Book {
            String label = title;
            // ask lookup title: It is "Emma", whatever is passed to `lend`. An inherited field shadows
            //   all that is outside the class, even a parameter on the line above (JLS 6.4.1).
        }
    }
}
// expect: ok
