# f1(n) is n!, and f2(v) replaces each of v's three elements by its factorial.
#   pauta run examples/factorial.bpl --call 'f2 [3,4,5]'
function f1 pi1
def
reg vr1
enddef
if pi1 le ci1
  return ci1
endif
vr1 = pi1 - ci1
vr1 = call f1 vr1
vr1 = vr1 * pi1
return vr1
end

function f2 pa1
def
var vi1
enddef
get pa1 index ci0 to vi1
vi1 = call f1 vi1
set pa1 index ci0 with vi1
get pa1 index ci1 to vi1
vi1 = call f1 vi1
set pa1 index ci1 with vi1
get pa1 index ci2 to vi1
vi1 = call f1 vi1
set pa1 index ci2 with vi1
return ci3
end
