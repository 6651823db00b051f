function f1 pi1 pi2
def
reg vr1
enddef
vr1 = pi1 - pi2
return vr1
end

# The arguments are its parameters, swapped, and all three must survive the call.
function f2 pi1 pi2 pi3
def
reg vr1
var vi2
enddef
vr1 = pi3
vi2 = call f1 pi2 pi1
vi2 = vi2 * pi1
vi2 = vi2 + vr1
return vi2
end

function f3 pa1
def
var vi1
enddef
get pa1 index ci1 to vi1
set pa1 index ci0 with vi1
return vi1
end

function f4
def
vet va1 size ci2
var vi7
var vi9  # note: [unused-name]
enddef
set va1 index ci1 with ci21
vi7 = call f3 va1
get va1 index ci0 to vi7
return vi7
end
# call: f2 10 3 1000 => 930
# call: f4 => 21
