# Saving registers that hold nothing, the red zone, and a frame that only `leave` clears are all fine.
        .globl f1, f2
f1:     movl %edi, -4(%rsp)
        xorl %r10d, %r10d
        addl -4(%rsp), %r10d
        setg %al
        movzbl %al, %eax
        ret

f2:     pushq %rbp
        movq %rsp, %rbp
        pushq %rbx
        pushq %r10
        movl %edi, %ebx
        testl %edi, %edi
        je 1f
        subq $16, %rsp
        call f1
        addl %eax, %ebx
1:      movl %ebx, %eax
        movq -8(%rbp), %rbx
        leave
        ret
# call: f2 5 => 6
