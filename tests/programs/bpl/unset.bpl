function f1 pa1
def
var vi1
enddef
get pa1 index ci1 to vi1  # finding: [unset-variable] 'va2[1]'
return vi1
end

function f2 pi1
def
reg vr1
vet va2 size ci2
var vi3
var vi4
enddef
if pi1
  vr1 = ci1
endif
vr1 = vr1 + ci1           # finding: [unset-variable] 'vr1'
vi3 = vi4                 # warning: [unset-variable] 'vi4'
vi3 = call f1 va2
return vi3
end
# call: f2 0
