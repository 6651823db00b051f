-- The twin of sieve.cmm.

local composite, sum = {}, 0
for round = 0, 2499 do
  local count = 0
  for i = 1, 8000 do composite[i] = false end
  for i = 2, 7999 - round do
    if not composite[i] then
      count = count + 1
      for j = i + i, 7999, i do composite[j] = true end
    end
  end
  sum = (sum + count) % 10007
end
print(sum)
