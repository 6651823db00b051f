function f1 pi1 pa2
def
enddef
get pa2 index ci2000000000 to pi1  # fault: [index-out-of-range] index 2000000000 of argument 2
return pi1
end
# call: f1 0 [1,2,3]
