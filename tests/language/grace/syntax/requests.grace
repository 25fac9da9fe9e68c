method area(side) { side * side }
method area(width, height) { width * height }
method area { "none" }
method from(start) by(step) count(count) { start + step * count }
method echo(value) { value }

// The number of arguments is part of a name.
print [area, area(3), area(3, 4)] // expect: [none, 9, 12]
print(from 1 by 2 count 3) // expect: 7
print(from(1)by(2)count(area 2)) // expect: 9

// An argument that delimits itself needs no parentheses.
print(echo 1) // expect: 1
print(echo "s{1}") // expect: s1
print(echo false) // expect: false
print(echo [1]) // expect: [1]
print(echo { 2 }.apply) // expect: 2
print(isMe(echo self)) // expect: true
object { print(outer.isMe(echo outer)) } // expect: true

// A dot after such an argument applies to the result of the request.
print(area 3.asString.size) // expect: 1
print(area 3 + 1) // expect: 10

method nothing { }
method early { return; "late" }
method last { 1; 2; 3 }
method declaresOnly { def unused = 1 }
print [nothing, early, last, declaresOnly] // expect: [done, done, 3, done]
