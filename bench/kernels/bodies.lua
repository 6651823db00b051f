-- The twin of bodies.cmm.

local body = {}
for i = 0, 99 do
  body[i + 1] = {x = i % 10 + 0.0, y = math.floor(i / 10) + 0.0, vx = 0.0, vy = 0.0}
end
for _ = 1, 4000 do
  for i = 1, 100 do
    local a = body[i]
    for j = i + 1, 100 do
      local b = body[j]
      local dx, dy = b.x - a.x, b.y - a.y
      local pull = 1 / (dx * dx + dy * dy + 50)
      a.vx, a.vy = a.vx + dx * pull, a.vy + dy * pull
      b.vx, b.vy = b.vx - dx * pull, b.vy - dy * pull
    end
  end
  for _, a in ipairs(body) do a.x, a.y = a.x + a.vx / 4194304, a.y + a.vy / 4194304 end
end
print(math.floor(body[1].x * 10))
