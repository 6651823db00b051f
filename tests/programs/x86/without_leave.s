        .globl f1
f1:     pushq %rbp
        movq %rsp, %rbp
        movl $1, %eax
        ret  # fault: [code-address] 'leave'
