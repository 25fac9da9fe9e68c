def level = "module"
def town = object {
    def level is public = "town"
    var visits is readable := 0
    def house is public = object {
        def level is public = "house"
        method levels { [level, self.level, outer.level, outer.outer.level] }
        // Only objects count for `outer`, and not methods or blocks.
        method fromBlock { { { outer.level }.apply }.apply }
        method visit {
            outer.visits := outer.visits + 1
            visits := visits + 1
        }
        class room { method levels { [level, outer.level, outer.outer.level] } }
    }
}
print(town.house.levels) // expect: [house, house, town, module]
print(town.house.fromBlock) // expect: town
print(town.house.room.levels) // expect: [house, house, town]
town.house.visit
print(town.visits) // expect: 2

// Two methods of one object can have different outers.
def far = object {
    def place = "far"
    class base { method inherited { outer.place } }
}
def near = object {
    def place = "near"
    class heir {
        inherit far.base
        method own { outer.place }
    }
}
print [near.heir.inherited, near.heir.own] // expect: [far, near]

// An outer object that has an heir is that heir.
class shell {
    method name { "shell" }
    class pearl { method owners { [name, outer.name] } }
}
class oyster {
    inherit shell
    method name { "oyster" }
}
print(oyster.pearl.owners) // expect: [oyster, oyster]
