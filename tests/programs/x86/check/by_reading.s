# None of these is run: the call is of f9.
        .globl f1, f2, f3, f4, f5, f6, f7, f9
f1:     movl $1, %ebx
        movl %ebx, %eax
        ret                    # finding: [callee-saved] %rbx

f2:     pushq %rbp
        movq %rsp, %rbp
        subq $12, %rsp
        call f9                # finding: [stack-alignment] 4 bytes larger
        movl %edi, %ecx
        addl %ecx, %eax        # finding: [caller-saved] %rdi held before the call on line 10
        leave
        ret

f3:     pushq %rbp
        movq %rsp, %rbp
        movl %edi, -4(%rbp)
        call f9                # finding: [outside-frame] 4 bytes below
        leave
        ret

f4:     pushq %rbp
        movq %rsp, %rbp
        movq %rdi, -4(%rbp)    # finding: [link-data] saved %rbp
        movl 16(%rbp), %eax    # finding: [outside-frame] caller's frame
        addl -8(%rbp), %eax    # finding: [unset-value] -8(%rbp)
        leave
        ret

f5:     movl 5, %eax           # finding: [data-address] '$'
        pushq %rax
        ret                    # finding: [stack-height] 8 bytes below

f6:     movl %edi, %eax
        je 1f                  # finding: [unset-value] flags
1:      incl %eax              # finding: [leaves-routine] 'f6'

f7:     jmp inside             # finding: [leaves-routine] jumps out

f8:     movl $8, %eax          # finding: [missing-globl]
inside: ret

f9:     movl $9, %eax
        ret
