local function run()
  local words = {}
  for i = 1, 400000 do words[#words + 1] = "w" .. (i * 7919) % 5003 end
  local counts, size = {}, 0
  for _, word in ipairs(words) do counts[word] = (counts[word] or 0) + 1 end
  local text = ""
  for word, count in pairs(counts) do
    text = text .. word:upper() .. count
    size = size + 1
  end
  local letters = 0
  for _, word in ipairs(words) do
    if word:sub(2, 2) == "1" then letters = letters + #word end
  end

  local limit = 600000
  local is_prime = {}
  for _ = 1, limit do is_prime[#is_prime + 1] = true end
  local primes = 0
  for n = 2, limit do
    if is_prime[n] then
      primes = primes + 1
      local multiple = n * 2
      while multiple <= limit do
        is_prime[multiple] = false
        multiple = multiple + n
      end
    end
  end
  print(size .. " " .. #text .. " " .. letters .. " " .. primes)
end
run()
