// title: Up or out?
// goal: See why the scope around a parent is of no use to its heir.
// try: Move `def unit = "miles"` into the object that `gauge` makes. Why is that an error?
def factory = object {
    def unit = "miles"
    method gauge {
        object {
            method far { "3 {unit}" }
            // note lookup unit: The inherited method is written inside `factory`, so the same name
            //   means the other declaration here.
        }
    }
}
def car = object {
    def unit = "km"
    def dial is public = object {
        inherit factory.gauge
        method near { "5 {unit}" }
        // note lookup unit: The search goes up to the parent first, but may not leave it by L: after
        //   an I edge come only I edges. It backs up and goes out. Open the search to see each hop.
    }
}
print(car.dial.near)
print(car.dial.far)
// expect: 5 km
// expect: 3 miles
