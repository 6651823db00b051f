# call: f1 => 1
function f1
def
enddef
return ci1
end

function f2
def
enddef
return vi1  # warning: [undeclared-name] will not compile
end
