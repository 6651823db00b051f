function f1
def
var vi1
enddef
vi1 = call f1  # fault: [stack-overflow] recursion
return vi1
end
