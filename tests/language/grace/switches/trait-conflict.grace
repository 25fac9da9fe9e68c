trait red { method colour { "red" } }
trait blue { method colour { "blue" } }
class settled {
    use red
    use blue
    method colour { "purple" }
}
class unsettled {
    use red
    use blue
}
print(settled.colour)
print(unsettled.colour)
// policy: trait-conflict=latest
// expect: purple
// expect: blue
// policy: trait-conflict=error
// expect: purple
// expect error: composition
// expect message: exclude colour
