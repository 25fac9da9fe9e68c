import "modules/shapes" as shapes
import "modules/registry" as registry
// Modules run depth first, and once each.
// expect: registry runs
// expect: shapes runs
def unit = "inch"
class tile {
    inherit shapes.square 3
}
def floor: shapes.Shape = tile
print(floor.area) // expect: 9 cm²
print(registry.count) // expect: 1
shapes.secret // expect error: confidential
