function f1 pi1 pi2 pa3
def
enddef
if pi1 eq pi2
  set pa3 index ci0 with ci1
endif
if pi1 ne pi2
  set pa3 index ci1 with ci1
endif
if pi1 lt pi2
  set pa3 index ci2 with ci1
endif
if pi1 le pi2
  set pa3 index ci3 with ci1
endif
if pi1 gt pi2
  set pa3 index ci4 with ci1
endif
if pi1 ge pi2
  set pa3 index ci5 with ci1
endif
if ci2 lt ci1
  return ci9
endif
if pi1
  return ci1
endif
return ci0
end
# call: f1 -1 0 [0,0,0,0,0,0] => 1 [0,1,1,1,0,0]
# call: f1 0 0 [0,0,0,0,0,0] => 0 [1,0,0,1,0,1]
# call: f1 0 -1 [0,0,0,0,0,0] => 0 [0,1,0,0,1,1]
