local function steps_from(start)
  local n, steps = start, 0
  while n ~= 1 do
    if n % 2 == 0 then n = n // 2 else n = 3 * n + 1 end
    steps = steps + 1
  end
  return steps
end
local function run()
  local longest = 0
  for start = 1, 20000 do longest = math.max(longest, steps_from(start)) end
  local pairs_found = 0
  for a = 1, 1200 do
    for b = 1, 1200 do
      if a < b and (a + b) % 7 == 0 then pairs_found = pairs_found + 1 end
    end
  end
  print(longest .. " " .. pairs_found)
end
run()
