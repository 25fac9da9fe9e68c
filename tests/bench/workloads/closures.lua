local function counter_from(start)
  local count = start
  return function(by)
    count = count + by
    return count
  end
end
local function compose(f, g) return function(x) return f(g(x)) end end
local function run()
  local total = 0
  for i = 1, 500000 do
    local counter = counter_from(i)
    local both = compose(counter, function(x) return x + i end)
    total = (total + both(1) + both(2)) % 1000003
  end
  return total
end
print(run())
