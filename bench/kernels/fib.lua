-- The twin of fib.cmm.

local function fib(n)
  if n < 2 then return n end
  return fib(n - 1) + fib(n - 2)
end

local sum = 0
for round = 0, 29999 do sum = (sum + fib(20 + round % 3)) % 10007 end
print(sum)
