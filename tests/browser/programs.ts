// Programs that several tests use. The tests name their lines, so add to them only at the end.

/** `colour` on line 13 has four candidates, of which the one on line 3 is out of reach. */
export const rivals = `def colour = "grey"
def shed = object {
    def colour = "green"
    method paint { object { def colour = "red" } }
}
method varnish {
    object { method gloss { 1 } }
}
object {
    inherit shed.paint
    use varnish
    def colour = "blue"
    print(colour)
    print(gloss)
}
`;

/** `size` on line 6 is both inherited and declared outside, which the switch `ambiguity` decides. */
export const ambiguous = `def size = "outer"
class base { method size { "inherited" } }
print "before"
object {
    inherit base
    print(size)
}
`;

export const calls = `method double(n) {
    def twice = n * 2
    twice
}
print(double(1))
def box = object { }
print(double(5))
`;

export const endless = `var n := 0
print "started"
while { true } do { n := n + 1 }
`;

/** Makes far more scopes than are ever drawn at once. */
export const crowd = `class link(rest) { def next is public = rest }
var chain := 0
for (1..300) do { i -> chain := link(chain) }
print "made"
`;
