# The lost register is only passed on, so it takes a run to see it used.
        .globl f1, f2
f1:     leal 1(%rdi), %eax  # finding: [caller-saved] line 9
        ret

f2:     pushq %rbp
        movq %rsp, %rbp
        movl $3, %edi
        call f1
        call f1
        leave
        ret
