function f1 pi1
var vi1                      # error: [missing-keyword] 'def'
enddef
vi1 = 5                      # error: [syntax] ci5
vi1 = pi1 + pi1 + pi1        # error: [syntax] at most one operation
vi1 = ci–5                   # error: [typographic-character]
if pi1 > ci0                 # error: [syntax] write gt
  vi1 = ci1
  vi1 = ci2                  # error: [long-if]
endif
if pi1
endif                        # error: [empty-if] needs one command
if pi1
  if pi1                     # error: [empty-if] another
    vi1 = ci1
  endif
endif
if pi1                       # error: [missing-endif]
  return ci1
end                          # error: [missing-return]

function f2 pi1 pi2 pi3 pi4  # error: [argument-count] at most 3
def
enddef
call f1 ci1                  # error: [syntax] always assigned
return ci0                   # error: [missing-keyword] 'end'
