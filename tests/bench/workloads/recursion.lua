local function fib(n) if n < 2 then return n else return fib(n - 1) + fib(n - 2) end end
local function tak(x, y, z)
  if y < x then return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) else return z end
end
print(fib(31))
print(tak(24, 16, 8))
