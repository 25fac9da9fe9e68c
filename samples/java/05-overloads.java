// title: Which overload?
// goal: Methods of one class may share a name. See how the compiler picks one of these **overloads**.
// try: `patient` holds the same cat as `tom`. Which `treat` does the last call mean?
class Animal {}
class Cat extends Animal {}

class Vet {
    void treat(int dose) {}
    void treat(Animal any) {}
    // answer:
    void treat(Cat cat) {}

    void visit(Cat tom) {
        treat(5);
        // note lookup treat: The search finds all three methods. Then the argument decides: `5` is no
        //   `Animal` and no `Cat`, so only one of them fits (JLS 15.12.2.2).
        treat(tom);
        // note lookup treat: A cat is an animal, so two fit. Java takes the **most specific**: every
        //   `Cat` is an `Animal`, but not the other way round (JLS 15.12.2.5).
        Animal patient = tom;
        treat(patient);
        // ask lookup treat: The compiler picks the overload, and it knows only the declared type,
        //   `Animal`. Unlike overriding, this never depends on the object (JLS 15.12.2).
    }
}
// expect: ok
