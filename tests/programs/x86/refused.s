        .globl f1
f1:     movl -4(%rbp), -8(%rbp)  # error: [memory-to-memory]
        idivl $2                 # error: [operand-kind] into a register first
        idivl %eax, %ecx         # error: [operand-count]
        cmpl $1, $2              # error: [operand-kind] one of the constants
        imull %eax, -4(%rbp)     # error: [operand-kind] in a register
        movq %edi, -8(%rbp)      # error: [operand-size] %rdi
        movl %e8, %eax           # error: [unknown-register] %r8d
        movl (%rax,%ecx,4), %eax # error: [bad-address]
        addq $0x100000000, %rax  # error: [constant-range] movabs
        mov $1, -4(%rbp)         # warning: [assumed-size]
        movl %eax %ebx           # error: [syntax]
        cpuid                    # error: [unsupported] 'cpuid'
        .macro twice             # error: [unsupported] '.macro'
        movl eax, %ebx           # error: [undefined-label] write %eax
end_if: je end_if2               # error: [undefined-label] 'end_if'
end_if: .data                    # error: [duplicate-label] line 16
        ret                      # error: [wrong-section] .text
        .align 3                 # error: [constant-range] power of 2
        .cfi_endproc             # error: [syntax] needs a .cfi_startproc
        .cfi_startproc           # error: [syntax] has no .cfi_endproc
