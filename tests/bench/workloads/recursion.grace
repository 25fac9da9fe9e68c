// Recursive calls and arithmetic.
method fib(n) { if (n < 2) then { n } else { fib(n - 1) + fib(n - 2) } }
method tak(x, y, z) {
    if (y < x) then { tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) } else { z }
}
print(fib(31))
print(tak(24, 16, 8))
