-- The twin of mandelbrot.cmm.

local function inside(cx, cy)
  local x, y = 0.0, 0.0
  for _ = 1, 200 do
    if x * x + y * y > 4.0 then return false end
    x, y = x * x - y * y + cx, 2.0 * x * y + cy
  end
  return true
end

local count = 0
for i = 0, 699 do
  for j = 0, 699 do
    if inside(i / 280 - 2, j / 280 - 1.25) then count = count + 1 end
  end
end
print(math.floor(count / 4900))
