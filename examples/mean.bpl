# f1(a, b) is the average of two numbers. It is valid in every term.
#   pauta run examples/mean.bpl --call 'f1 7 12'
function f1 pi1 pi2
def
var vi1
enddef
vi1 = pi1 + pi2
vi1 = vi1 / ci2
return vi1
end
