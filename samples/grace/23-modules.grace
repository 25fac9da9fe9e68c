// title: A module is an object
// goal: Follow a name into another file, and see that each file keeps its own scope.
// try: Print `prices.rate`, and then `rate` in the other tab. Why is only one of them allowed?
// tab: prices.grace
import "prices" as prices
def rate = 99
print(prices.inEuros 10)
// note lookup prices: An import declares one name, for the other module's object. It brings in no
//   others.
// note lookup inEuros: So a module's members are requested on it, like any object's.
// expect: 20
