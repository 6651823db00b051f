function f1 pi2 pa2          # error: [parameter-number] pi1
def
var vi1
reg vr1                      # error: [duplicate-name] line 3
vet va2 size ci0             # error: [array-size]
vet va3 size ci3
var va4                      # error: [name-kind] 'var' declares viN
vet va5 size ci2147483647    # error: [array-size] 2 GiB
enddef
vi1 = vi3                    # error: [undeclared-name] did you mean 'va3'
vi1 = va3 + ci1              # error: [name-kind] an array, not an integer
ci1 = ci2                    # error: [name-kind] constant
get vi1 index ci0 to vi1     # error: [name-kind] an integer, not an array
get va3 index ci3 to vi1     # error: [index-out-of-range] 0 to 2
set pa2 index ci-1 with ci0  # error: [index-out-of-range] negative
vi1 = ci2147483648           # error: [constant-range]
vi1 = call f2                # error: [argument-count] takes 1 argument
vi1 = call f2 vi1            # error: [argument-type] takes an array
return vi1
end

function f2 pa1
def
reg vr1
reg vr2
reg vr3
reg vr4
reg vr5
reg vr6                      # error: [too-many-registers]
enddef
return ci0
end

function f2                  # error: [duplicate-name] line 22
def
enddef
return ci0
end
