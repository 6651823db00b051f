function f1
def
var vi1
enddef
vi1 = call f9 ci1  # warning: [external-function] ;; # fault: [external-call] 'f9'
return vi1
end
