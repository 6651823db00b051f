# idivl destroys %edx, where pi3 lives.
function f1 pi1 pi2 pi3
def
var vi1
enddef
vi1 = pi1 / ci7
pi2 = pi2 / pi3
vi1 = vi1 + pi2
vi1 = vi1 * pi3
return vi1
end
# call: f1 100 9 4 => 64
