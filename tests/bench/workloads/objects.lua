local Leaf, Branch = {}, {}
Leaf.__index, Branch.__index = Leaf, Branch
function Leaf:count() return 1 end
function Branch:count() return self.left:count() + self.right:count() + 1 end
local function leaf() return setmetatable({}, Leaf) end
local function branch(left, right) return setmetatable({ left = left, right = right }, Branch) end
local function tree(depth)
  if depth == 0 then return leaf() else return branch(tree(depth - 1), tree(depth - 1)) end
end

local Shape = {}
Shape.__index = Shape
local Square = setmetatable({}, Shape)
Square.__index = Square
local function shape(x) return setmetatable({ x = x }, Shape) end
local function square(x, side)
  local it = shape(x)
  it.side = side
  return setmetatable(it, Square)
end

local function run()
  local total = 0
  for _ = 1, 30 do total = total + tree(13):count() end
  for i = 1, 500000 do
    local it = square(i, 2)
    total = total + it.x % it.side
  end
  return total
end
print(run())
