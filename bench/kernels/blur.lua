-- The twin of blur.cmm.

local picture, next, sum = {}, {}, 0
for y = 1, 60 do
  picture[y], next[y] = {}, {}
  for x = 1, 60 do picture[y][x], next[y][x] = (x - 1) * (y - 1) % 251, 0 end
end
for round = 0, 9999 do
  for y = 2, 59 do
    local above, row, below, to = picture[y - 1], picture[y], picture[y + 1], next[y]
    for x = 2, 59 do
      to[x] = math.floor((above[x] + below[x] + row[x - 1] + row[x + 1] + row[x]) / 5)
    end
  end
  for y = 2, 59 do
    local from, to = next[y], picture[y]
    for x = 2, 59 do to[x] = from[x] end
  end
  picture[2 + round % 58][31] = 250
  sum = (sum + picture[21][29]) % 10007
end
print(sum)
