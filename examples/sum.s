# f1(n, v) is the sum of the first n elements of v.
#   pauta run examples/sum.s --call 'f1 3 [1,2,3]'
    .text
    .globl f1
f1:
    movl $0, %eax
    movslq %edi, %rcx
next:
    decq %rcx
    js done
    addl (%rsi,%rcx,4), %eax
    jmp next
done:
    ret

    .section .note.GNU-stack,"",@progbits
