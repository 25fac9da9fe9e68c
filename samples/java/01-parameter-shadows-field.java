// chapter: Variables and members
// title: A parameter and a field
// goal: See why `age = age` sets nothing. Java looks for a name in one **scope** after another, from
//   the inside out.
// try: `birthday` should make the dog older. Which `age` does its last line change?
class Dog {
    int age;

    Dog(int age) {
        age = age;
        // note lookup age: Each box is a scope. The search starts in the constructor, and the nearest
        //   **declaration** of `age` wins: the parameter **shadows** the field (**JLS** 6.4.1).
        // note lookup age #2: The same name in the same place means the same thing. So this line
        //   copies the parameter to itself. It compiles, and leaves the field at 0.
        this.age = age;
        // note lookup age: This is the cure. After `this.` the search starts in the class, so it
        //   never meets the parameter (JLS 15.11.1).
    }

    void birthday() {
        int age = this.age;
        // answer:
        age++;
        // ask lookup age: A local variable shadows a field just as a parameter does. Only the copy
        //   grows, and it is gone when the method returns.
    }
}
// expect: ok
