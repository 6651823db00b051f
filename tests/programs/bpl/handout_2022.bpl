# args: --course bpl-2022
function f1 pi1 pa2
def
reg vr1  # error: [not-in-handout] no 'reg' variables
var vi2
var vi3
var vi4
var vi5
var vi6  # error: [not-in-handout] at most five locals
enddef
pi1 = ci1  # error: [not-in-handout] only a local
get pa2 index ci0 to pi1  # error: [not-in-handout] only a local
if pi1 lt ci3  # error: [not-in-handout] tests one value
return ci1
endif
return ci2  # error: [not-in-handout] stands last
return ci3
end
