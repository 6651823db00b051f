# call: f1 -7
        .globl f1
f1:     movl %edi, %eax
        movl $2, %ecx
        movl $5, %edx
        idivl %ecx  # fault: [division-overflow] cltd
        ret
