-- The twin of life.cmm.

local cell, upcoming = {}, {}

local function neighbours(y, x)
  local up, here, down = cell[(y + 46) % 48 + 1], cell[y], cell[y % 48 + 1]
  local left, right = (x + 46) % 48 + 1, x % 48 + 1
  return up[left] + up[x] + up[right] + here[left] + here[right] + down[left] + down[x] + down[right]
end

local seed, alive = 1, 0
for y = 1, 48 do
  cell[y], upcoming[y] = {}, {}
  for x = 1, 48 do
    seed = (seed * 7 + x - 1) % 4001
    cell[y][x] = seed % 3 == 0 and 1 or 0
  end
end
for _ = 1, 2500 do
  for y = 1, 48 do
    local from, to = cell[y], upcoming[y]
    for x = 1, 48 do
      local n = neighbours(y, x)
      to[x] = (n == 3 or (n == 2 and from[x] == 1)) and 1 or 0
    end
  end
  for y = 1, 48 do
    local from, to = upcoming[y], cell[y]
    for x = 1, 48 do
      to[x] = from[x]
      alive = alive + to[x]
    end
  end
  alive = alive % 10007
end
print(alive)
