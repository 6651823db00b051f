# call: f2 7 2
        .globl f1, f2
f1:     movl %edi, %eax
        divl %esi            # finding: [missing-cltd] xorl %edx, %edx
        ret
f2:     movl %edi, %eax
        mull %edx            # finding: [unset-value]
        ret
