function f1 pi1
def
enddef
pi1 = pi1 / ci-1  # call: f1 -2147483648 ;; # fault: [division-overflow] -2147483648 / -1
return pi1
end
