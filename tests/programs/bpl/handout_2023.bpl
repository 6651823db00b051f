# args: --course bpl-2023
function f1 pi1
def
reg vr1
var vi2
var vi3
var vi4
var vi5
var vi6  # error: [not-in-handout] four locals of each kind; add --with many-of-a-kind
enddef
if pi1  # error: [not-in-handout] compares two values
pi1 = call f1 ci0  # error: [not-in-handout] only a local
endif
return ci3
end
