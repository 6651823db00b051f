function f1 pa1
def
enddef
set pa1 index ci2 with ci0  # finding: [index-out-of-range] va1[2]
return ci0
end

function f2
def
vet va1 size ci2
var vi2
enddef
vi2 = call f1 va1
return vi2
end
