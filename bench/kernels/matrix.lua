-- The twin of matrix.cmm.

local a, b, c = {}, {}, {}
for i = 1, 30 do a[i], b[i], c[i] = {}, {}, {} end

local function multiply()
  for i = 1, 30 do
    local from, to = a[i], c[i]
    for j = 1, 30 do
      local sum = 0
      for k = 1, 30 do sum = sum + from[k] * b[k][j] end
      to[j] = sum % 31
    end
  end
end

local check = 0
for round = 0, 1999 do
  for i = 0, 29 do
    local left, right = a[i + 1], b[i + 1]
    for j = 0, 29 do
      left[j + 1] = (i + j + round) % 29
      right[j + 1] = (i * j + check) % 23
    end
  end
  multiply()
  check = (check + c[round % 30 + 1][check % 30 + 1]) % 10007
end
print(check)
