# call: f1 5
        .globl f1
f1:     movl (%rdi), %eax  # fault: [data-address] an integer was taken for a pointer
        ret
