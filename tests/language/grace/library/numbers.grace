print [7 + 2, 7 - 2, 7 * 2, 7 / 2, 7 % 2, 7 ÷ 2, -7] // expect: [9, 5, 14, 3.5, 1, 3, -7]
// The remainder is never negative, and the quotient agrees with it.
print [-7 % 2, -7 ÷ 2, 7 % -2, 7 ÷ -2] // expect: [1, -4, 1, -3]
print [1 < 2, 2 <= 2, 1 > 2, 1 >= 2, 2 == 2.0, 2 == "2"] // expect: [true, true, false, false, true, false]
print [1.compare 2, 2.compare 2, 3.compare 2] // expect: [-1, 0, 1]
print [2 ^ 10, 81.sqrt, (-3).abs, (-3).sgn, 0.sgn, 0.5.sgn] // expect: [1024, 9, 3, -1, 0, 1]

print [2.7.truncated, 2.7.rounded, 2.7.floor, 2.2.ceiling] // expect: [2, 3, 2, 3]
print [(-2.7).truncated, (-2.7).rounded, (-2.2).floor, (-2.7).ceiling] // expect: [-2, -3, -3, -2]
print [4.isInteger, 4.5.isInteger, 4.isEven, 4.isOdd, (-3).isOdd, 4.5.isEven]
// expect: [true, false, true, false, true, false]
print [(0 / 0).isNaN, 1.isNaN, infinity > 1e308, (1 / 0) == infinity] // expect: [true, false, true, true]

print [(π / 6).sin, π.cos, (π / 4).tan] // expect: [0.5, -1, 1]
print [1.asin, 1.acos, 1.atan] // expect: [1.570796, 0, 0.785398]
print [32.lg, 1.ln, 1.exp, 0.01.log10] // expect: [5, 0, 2.718282, -2]

print [2 / 3, 0.1 + 0.2, 1e15, 0.0000001] // expect: [0.666667, 0.3, 1000000000000000, 0]
print((0.1 + 0.2).asDebugString) // expect: 0.30000000000000004
print [π.asStringDecimals 2, 2.asStringDecimals 3, 2.6.asStringDecimals 0] // expect: [3.14, 2.000, 3]
print [10.inBase 2, 64.inBase 8, (-5).inBase 3] // expect: [1010, 100, -12]
print(3.hash == (6 / 2).hash) // expect: true
print [min(2, 1), max(2, 1), abs(-2)] // expect: [1, 2, 2]

def p = 6 @ 8
print [p.x, p.y, p.length, p.distanceTo(6 @ 5), p.dot(1 @ 1), p ⋅ (1 @ 0)] // expect: [6, 8, 10, 3, 14, 6]
print [(p + (1 @ 2)) == (7 @ 10), (p - (1 @ 2)) == (5 @ 6), (-p) == ((-6) @ (-8))]
// expect: [true, true, true]
print [(p * 2) == (12 @ 16), (p / 2) == (3 @ 4), p.norm == (0.6 @ 0.8), p == 6]
// expect: [true, true, true, false]

def entry = "k" :: 1
print [entry.key, entry.value, entry == (binding.key "k" value 1), entry == ("k" :: 2)]
// expect: [k, 1, true, false]
