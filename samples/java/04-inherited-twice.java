// title: Inherited twice
// goal: See when a name that comes from two interfaces is an error, and when it is not.
// try: Make `onWater` the speed of a boat. Change only its line, and write no number.
interface Vehicle {
    int SEATS = 4;
}
interface Car extends Vehicle {
    double SPEED = 120.5;
}
interface Boat extends Vehicle {
    int SPEED = 15;
}
class Amphibian implements Car, Boat {
    int room = SEATS;
    // note lookup SEATS: One **path** leads to `SEATS` through `Car`, and another through `Boat`. Both
    //   end at the same declaration, so there is nothing to choose (JLS 8.3).
    int onWater = SPEED;
    // solution: int onWater = Boat.SPEED;
    // note error: These two paths end at different fields, so `SPEED` is **ambiguous**. A class may
    //   inherit both, but must then say which it means (JLS 8.3).
}
// expect error: ambiguous
// want: ok
// keep: interface Car extends Vehicle { double SPEED = 120.5; }
// keep: interface Boat extends Vehicle { int SPEED = 15; }
// keep: class Amphibian implements Car, Boat {
// keep: int onWater =
// keep: SPEED;
