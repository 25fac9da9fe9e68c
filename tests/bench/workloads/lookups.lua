local function class(parent)
  local made = setmetatable({}, parent)
  made.__index = made
  return made
end
local A = class(nil)
function A:step(n) return n + self.weight end
local E = class(class(class(class(A))))

local function run(scale)
  local outermost = { bias = function(self) return 1 end }
  local function middle()
    local Innermost = class(E)
    function Innermost:sum(count)
      local total, i = 0, 0
      while i < count do
        total = self:step(total) + outermost:bias() * scale
        i = i + 1
      end
      return total
    end
    return setmetatable({ weight = 3 }, Innermost)
  end
  return middle():sum(3000000)
end
print(run(2))
