# call: f1 -7 2
        .globl f1
f1:     movl %edi, %eax
        cltd
        divl %esi   # fault: [division-overflow] use cltd and idivl
        ret
