-- The twin of queens.cmm.

local column, rising, falling, solutions = {}, {}, {}, 0
for i = 1, 23 do column[i], rising[i], falling[i] = false, false, false end

local function place(row)
  if row == 12 then
    solutions = solutions + 1
    return
  end
  for c = 1, 11 do
    if not (column[c] or rising[row + c] or falling[row - c + 11]) then
      column[c], rising[row + c], falling[row - c + 11] = true, true, true
      place(row + 1)
      column[c], rising[row + c], falling[row - c + 11] = false, false, false
    end
  end
end

for _ = 1, 6 do place(1) end
print(solutions)
