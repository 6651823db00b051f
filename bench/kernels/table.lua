-- The twin of table.cmm.

local write = io.write
for i = 0, 9999 do
  for j = 0, 99 do write((i + j * j) % 9973, " ") end
  write("\n")
end
