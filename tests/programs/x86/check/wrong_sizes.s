        .globl f1, f2, f3, f4
f1:     movl %edi, -4(%rsp)
        movq %rsi, -8(%rsp)
        movl -4(%rsp), %eax
        ret                  # finding: [overlapping-slots] line 3

f2:     subl $16, %esp       # finding: [stack-height] part of the stack pointer
        ret

f3:     movl %edi, %eax
        ret $8               # finding: [stack-height] 8 bytes

f4:     movl %edi, %eax
        idivl %esi           # finding: [missing-cltd]
        ret
