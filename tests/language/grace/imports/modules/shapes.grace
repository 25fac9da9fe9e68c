import "registry" as registry
print "shapes runs"
type Shape = { area }
def unit is public = "cm"
def secret = "hidden"
class square(side) {
    registry.count := registry.count + 1
    method area { "{side * side} {unit}²" }
}
