# call: f1 => 1421
        .data
table:  .long 7, 1 << 3 + 1, 2 + 3 & 1
count = (. - table) / 4
        .text
        .globl f1
f1:     pushq %rbp
        movq %rsp, %rbp
        subq $(SLOTS * 4 + 15) & ~15, %rsp
        movl $(8/2), -(4*3)(%rbp)
        movl -SLOTS*4(%rbp), %eax            # 4
        imull $100, %eax
        addl table + 8 / 2(%rip), %eax       # 9
        addl table + 4 * (count - 1)(%rip), %eax  # 3
        addl $count * [17 % 7], %eax         # 9
        addl $1000 / 0, %eax                 # warning: [constant-range] by zero
        leave
        ret
        .equ SLOTS, 3
