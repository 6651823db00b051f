-- The twin of distance.cmm.

local first, second, row = {}, {}, {}

local function distance()
  for j = 1, 201 do row[j] = j - 1 end
  for i = 1, 200 do
    local diagonal, letter = row[1], first[i]
    row[1] = i
    for j = 1, 200 do
      local cost = letter == second[j] and diagonal or diagonal + 1
      diagonal = row[j + 1]
      row[j + 1] = math.min(cost, diagonal + 1, row[j] + 1)
    end
  end
  return row[201]
end

local seed, sum = 1, 0
for round = 0, 499 do
  for i = 1, 200 do
    seed = (seed * 7 + round) % 4001
    first[i], second[i] = 97 + seed % 5, 97 + seed % 7
  end
  sum = (sum + distance()) % 10007
end
print(sum)
