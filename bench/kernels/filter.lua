-- The twin of filter.cmm.

local signal, smooth, tap, sum = {}, {}, {}, 0
for i = 0, 2007 do signal[i + 1] = i * 7 % 101 end
for round = 0, 19999 do
  for k = 0, 7 do tap[k + 1] = (k + round) % 9 end
  for i = 0, 1999 do
    local total = 0
    for k = 1, 8 do total = total + signal[i + k] * tap[k] end
    smooth[i + 1] = math.floor(total / 32)
  end
  sum = (sum + smooth[round % 2000 + 1]) % 10007
end
print(sum)
