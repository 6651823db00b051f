/* Comments, separators, local labels, constants and data. */
        .section .rodata
table:  .long 10, 20, 3*10
        .data
count:  .quad 0
        .equ SLOT, -4
        .text
        .globl f1
f1:     PUSH %RBP; mov %rsp, %rbp
// a whole-line comment
        movl $0x10 + 'a' - 010, SLOT(%rbp)
1:      incq count(%rip)
        cmpq $2, count(%rip)
        jl 1b
        leaq table(%rip), %rax
        movq count(%rip), %rcx
        movl (%rax,%rcx,4), %eax
        addl SLOT(%rbp), %eax
        leave
        ret  # expect: 135
