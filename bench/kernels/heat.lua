-- The twin of heat.cmm.

local plate = {}
for y = 1, 50 do
  plate[y] = {}
  for x = 1, 50 do plate[y][x] = (x - 1) * (y - 1) % 97 + 1.0 end
end
for _ = 1, 5000 do
  for y = 2, 49 do
    local above, row, below = plate[y - 1], plate[y], plate[y + 1]
    for x = 2, 49 do row[x] = (above[x] + below[x] + row[x + 1] + row[x - 1]) / 4 end
  end
end
print(math.floor(plate[26][26]))
