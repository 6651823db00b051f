function f1 pi1
def
enddef
pi1 = ci7 / pi1  # call: f1 0 ;; # fault: [division-by-zero] 7 / 0
return pi1
end
