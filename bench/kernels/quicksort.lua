-- The twin of quicksort.cmm.

local function sort(v, low, high)
  if low >= high then return end
  local pivot, i = v[high], low
  for j = low, high - 1 do
    if v[j] < pivot then
      v[i], v[j] = v[j], v[i]
      i = i + 1
    end
  end
  v[i], v[high] = v[high], v[i]
  sort(v, low, i - 1)
  sort(v, i + 1, high)
end

local v, seed, check = {}, 1, 0
for round = 0, 699 do
  for i = 0, 1999 do
    seed = (seed * 7 + round + i) % 4001
    v[i + 1] = seed
  end
  sort(v, 1, 2000)
  check = (check + v[round + 1]) % 10007
end
print(check)
