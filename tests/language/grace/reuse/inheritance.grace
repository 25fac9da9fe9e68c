class shape(name') {
    def name is public = name'
    method sides { 0 }
    method asString { "{name} with {sides} sides" }
}
class polygon(name') sides(count) {
    inherit shape(name')
    method sides is override { count }
}
class square {
    inherit polygon "square" sides 4
        alias plain = asString
    method asString { "a fine {plain}" }
}
print(shape "blob") // expect: blob with 0 sides
print(square) // expect: a fine square with 4 sides

// A method can override a field, and a field a method.
class box {
    var width is public := 1
    method depth { 1 }
    method volume { width * depth }
    method widen { width := width + 1 }
}
def crate = object {
    inherit box
    method width { 5 }
    method width:=(_) { print "fixed" }
    def depth is public = 3
}
crate.widen // expect: fixed
print(crate.volume) // expect: 15

// Each heir has a parent of its own.
class bigBox { inherit box }
def widened = bigBox
widened.widen
print [widened.width, bigBox.width] // expect: [2, 1]

class sketch { method draw { abstract } }
try { sketch.draw } catch { _: ProgrammingError -> print "abstract" } // expect: abstract

// A parent's method keeps its own surroundings, whatever the heir declares.
def office = object {
    method greeting { "office" }
    class clerk { method greet { greeting } }
}
object {
    inherit office.clerk
    method greeting { "heir" }
    print(greet) // expect: office
}

// When two objects on the way out both inherit a name, the nearer wins.
object {
    inherit shape "far"
    object {
        inherit shape "near"
        print(name) // expect: near
    }
}
