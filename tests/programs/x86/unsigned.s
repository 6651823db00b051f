# call: f1 -2 3 => 1431655764
# call: f2 -1 -1 => -2
        .globl f1, f2
f1:     movl %edi, %eax
        xorl %edx, %edx
        divl %esi
        ret
f2:     movl %edi, %eax
        mull %esi
        movl %edx, %eax
        ret
