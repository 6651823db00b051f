        .globl f1, f2
f1:     movl $0, 24(%rdi)  # finding: [link-data] return address
        movl $0, %eax
        ret

f2:     subq $24, %rsp
        movq %rsp, %rdi
        call f1
        addq $24, %rsp
        ret
