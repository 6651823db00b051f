function f1 pi1 pi2 pa3
def
var vi1
reg vr2
enddef
vi1 = pi1 + pi2
set pa3 index ci0 with vi1
vr2 = pi1 - pi2
set pa3 index ci1 with vr2
vi1 = pi1 * pi2
set pa3 index ci2 with vi1
pi1 = pi1 / pi2
set pa3 index ci3 with pi1
return ci-2147483648
end
# call: f1 -7 2 [0,0,0,0] => -2147483648 [-5,-9,-14,-3]
# call: f1 2147483647 2 [0,0,0,0] => -2147483648 [-2147483647,2147483645,-2,1073741823]
