// title: Scopes inside scopes
// goal: Follow three names outward from an object, each to the scope that declares it.
// try: Add `def city = "Quito"` inside the object. Which of the last two lines prints something else?
def city = "Lima"
// note start: A program is the body of an object, the module. Step forward to watch its graph grow.
method ticket(seat) {
    object {
    // note object: The new object gets a scope of its own. Its L edge leads to the call in which
    //   the object expression is written.
        var price := 40
        print(price)
        // note lookup price: The object itself declares `price`: one step, and the search is over.
        print(seat)
        // note lookup seat: `seat` is not in the object, so the search follows L to the call of
        //   `ticket`, which holds the parameter.
        print(city)
        // note lookup city: `city` is further out still: past the call, in the module.
        print(outer.city)
        // note lookup city: With a receiver there is no search outward. `outer` names the module,
        //   and only that object is asked.
    }
}
ticket(12)
// expect: 40
// expect: 12
// expect: Lima
// expect: Lima
