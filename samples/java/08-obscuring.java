// title: A variable and a package
// goal: In `fruit.Date`, nothing says what kind of thing `fruit` is. See how Java decides.
// try: Mend `weigh` by giving its parameter another name.
// tab: fruit/Date.java
class Basket {
    int one() {
        return fruit.Date.GRAMS;
        // note lookup fruit #3: Before a dot, Java tries a variable, then a type, and last a package
        //   (JLS 6.5.2). Only a package has this name. The drawing lists it in the **unnamed package**.
    }

    int weigh(int fruit) {
    // solution: int weigh(int count) {
        fruit.Date sample;
        // note lookup fruit #2: Here Java expects a type, and a variable cannot be part of a type's
        //   name. So it passes over the parameter, and `fruit` is still the package (JLS 6.5.4).
        int each = fruit.Date.GRAMS;
        // note lookup fruit: In an expression, the variable comes first. The parameter **obscures**
        //   the package, which is never tried (JLS 6.4.2).
        // note error: So Java looks for `Date` in an `int`. The compiler's own message, "int cannot be
        //   dereferenced", does not mention the package at all.
        return fruit * each;
        // solution: return count * each;
    }
}
// expect error: type
// want: ok
// keep: int weigh(int
// keep: int each = fruit.Date.GRAMS;
// keep: * each;
