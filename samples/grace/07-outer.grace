// title: Reaching past with outer
// goal: Name each of three declarations that hide one another.
// try: Put the last `print` inside a block, `{ ... }.apply`. Does it need one more `outer`?
def place = "street"
object {
    def place = "house"
    object {
        def place = "room"
        print(self.place)
        // note lookup place: A request with a receiver starts in a small scope of its own, which
        //   imports the receiver and nothing else.
        print(outer.place)
        // note note: `outer` is the object in whose text this one is written.
        print(outer.outer.place)
        // note lookup place: Each `outer` goes out by one object. Methods and blocks do not count.
    }
}
// expect: room
// expect: house
// expect: street
