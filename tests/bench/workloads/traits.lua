local Doubling, Halving = {}, {}
function Doubling:change(n) return n * 2 + self:offset() end
function Halving:change(n) return n % 1000 end

local Both = { double = Doubling.change, reduce = Halving.change }
Both.__index = Both
function Both:offset() return 1 end
function Both:change(n) return self:reduce(self:double(n)) end

local Other = setmetatable({ before = Both.change }, Both)
Other.__index = Other
function Other:offset() return 7 end
function Other:change(n) return self:before(n) + 1 end

local function run(first, second)
  local value, this, following, i = 1, first, second, 0
  while i < 1500000 do
    value = this:change(value)
    this, following = following, this
    i = i + 1
  end
  return value
end
print(run(setmetatable({}, Both), setmetatable({}, Other)))
