-- The twin of balls.cmm.

local function move(b)
  local x, y = b.x + b.dx, b.y + b.dy
  b.x, b.y = x, y
  if x < 0 or x > 999 then b.dx, b.bounces = -b.dx, b.bounces + 1 end
  if y < 0 or y > 999 then b.dy, b.bounces = -b.dy, b.bounces + 1 end
end

local balls, sum = {}, 0
for i = 0, 499 do
  balls[i + 1] = { x = i, y = 999 - i, dx = i % 7 + 1, dy = i % 5 + 1, bounces = 0 }
end
for _ = 1, 30000 do
  for i = 1, #balls do move(balls[i]) end
end
for _, b in ipairs(balls) do sum = (sum + b.bounces) % 10007 end
print(sum)
