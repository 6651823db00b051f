        .globl f1
f1:     movl $f1 * 2, %eax       # error: [syntax] only constants
        movl $f1 + f1, %eax      # error: [syntax] two addresses
        movl $1 == 1, %eax       # error: [syntax]
        movl $1 %eax             # error: [syntax] comma
        movl $[1, %eax           # error: [syntax] ']'
        mull %ecx, %eax          # error: [operand-count] imul takes two
        divl $2                  # error: [operand-kind]
early = late + 1                 # error: [syntax] 'late' is not defined before
late = 1
