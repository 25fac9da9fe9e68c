// title: Two fields, one method
// goal: See that a subclass can replace a method, but never a field.
// try: A cast leaves the object as it is. Which field does the last line read?
class Animal {
    int legs = 4;
    void move() { /* walk */ }
}
class Bird extends Animal {
    int legs = 2;
    // answer:
    void move() { /* fly */ }
}
class Zoo {
    int visit(Bird bird) {
        int m = bird.legs;
        // note lookup legs: A bird has two fields called `legs`, and the search finds that of `Bird` first.
        //   The other is marked as shadowed; for an inherited field, Java says **hidden** (JLS 8.3).
        bird.move();
        // note lookup move: A bird has just one `move`. That of `Bird` **overrides** the other: it
        //   takes its place in every bird (JLS 8.4.8.1).
        Animal pet = bird;
        pet.move();
        // note lookup move: The compiler goes by the **declared type** of `pet`, as drawn here. But when
        //   the call runs, the object's own `move` is used: the bird still flies (JLS 15.12.4.4).
        int n = pet.legs;
        // note lookup legs: The same bird now has 4 legs! The declared type alone picks a field, and the
        //   object is never asked (JLS 15.11.1). The same goes for a static method.
        return ((Bird) pet).legs;
        // ask lookup legs: It is 2 again. A cast changes the type that the search starts from, and so
        //   the field. No cast could change which `move` runs.
    }
}
// expect: ok
