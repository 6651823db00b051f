#include "machine/x86/pitfalls.h"

namespace pauta::x86 {
namespace {

using enum Pitfall::Reach;

// clang-format off
constexpr Pitfall known_pitfalls[] = {
    {"^ NAME rax|rbx|rcx|rdx|rsi|rdi|rbp|rsp|eax|ebx|ecx|edx|esi|edi|ebp|esp , rax|rbx|rcx|rdx|rsi|rdi|rbp|rsp|eax|ebx|ecx|edx|esi|edi|ebp|esp|[|dword|qword", "this is Intel's syntax, and pauta reads AT&T's", "write the source first, with % before a register and $ before a constant: movl $5, %eax", file, "memory-to-memory"},
    {"^ NAME rax|rbx|rcx|rdx|rsi|rdi|rbp|rsp|eax|ebx|ecx|edx|esi|edi|ebp|esp , INT", "this is Intel's syntax, and pauta reads AT&T's", "write the source first, with % before a register and $ before a constant: movl $5, %eax", file, "memory-to-memory"},
    {"^ push|pop rax|rbx|rcx|rdx|rsi|rdi|rbp|rsp|eax|ebx|ecx|edx|esi|edi|ebp|esp $", "this is Intel's syntax, and pauta reads AT&T's", "write {0} %{1}; every register has a %, and the source comes first, as in movl -4(%rbp), %eax", file},
    {"dword|qword|byte ptr|[", "this is Intel's syntax, and pauta reads AT&T's", "the size is the mnemonic's suffix, as in movl -4(%rbp), %eax", file},
    {"% @rax|rbx|rcx|rdx|rsi|rdi|rbp|rsp|eax|ebx|ecx|edx|esi|edi|ebp|esp|r8|r9|r8d|r9d|al|cl"},
    {"@rax|rbx|rcx|rdx|rsi|rdi|rbp|rsp|eax|ebx|ecx|edx|esi|edi|ebp|esp|r8|r9|r8d|r9d|al|cl", "a register's name starts with '%'", "write %{0}"},
    {"^ section|global|extern|segment|bits ANY", "this is NASM's syntax, and pauta reads that of GNU as", "write .text and .globl f1, and instructions such as movl $5, %eax", file},
    {"^ add|addl|sub|subl|and|andl|or|orl|xor|xorl|addi|subi ... , ... , ANY", "x86-64 has two operands here, and the second is also the result", "write it as in addl %ecx, %eax", line, "operand-count"},
    {"^ addl|subl|movl|cmpl|imull|addq|subq|movq|cmpq|pushq|add|sub|mov|cmp|imul|push $", "'{0}' has no operands here; note that '#' starts a comment", "a constant starts with '$', as in {0} $1, %eax", line, "operand-count"},
    {"NAME ... INT % NAME", "operands have a comma between them", "write a comma before %{4}"},
    {"SUFFIXED", "a number has no suffix", "write a hexadecimal one as in $0x10"},
    {"^ call NAME (", "'call' takes only a label", "put the arguments in %edi, %esi and %edx, and write call {1}"},
    {"^ . globl|global NAME :", "'.{1}' does not define the label", "write .{1} {2}, and {2}: on the next line"},
    {"^ @", "'@' starts no comment here", "a comment starts with '#'"},
    {"INT [ % NAME ]", "an address has no brackets in AT&T's syntax", "put the register in parentheses: (%{3})"},
    {"[ % NAME ]", "an address has no brackets in AT&T's syntax", "write (%{2})"},
    {"[ ... ]", "an address has no brackets in AT&T's syntax", "write the displacement and then the register in parentheses: -4(%rbp)"},
    {"( % NAME +|- INT )", "the displacement stands before the parentheses", "write {3}{4}(%{2})"},
    {"% NAME +|- INT", "an address is a displacement and then a register in parentheses", "write {2}{3}(%{1})"},
    {"^ //", "'//' starts no comment here", "a comment starts with '#'"},
    {"^ ; ANY", "';' separates instructions, and starts no comment", "a comment starts with '#'"},
    {"; NAME", "';' separates instructions, and starts no comment", "a comment starts with '#'", line, "unknown-instruction"},
    {"^ return", "'return' is not an instruction", "leave the result in %eax, and write ret"},
    {"^ goto|jump|b|br", "'{0}' is not an x86-64 instruction", "write jmp"},
    {"^ jeq|jlt|jgt|beq|bne|blt|bgt|ble|bge", "'{0}' is not an x86-64 instruction", "after a cmp, write {0:je|jl|jg|je|jne|jl|jg|jle|jge}"},
    {"^ move|load|store|ldr|str|lw|sw|li", "'{0}' is not an x86-64 instruction", "write movl, or movq for 64 bits"},
    {"^ addi|subi|addiu", "'{0}' is not an x86-64 instruction", "{0:addl|subl|addl} takes a constant too, as in {0:addl|subl|addl} $1, %eax"},
    {"^ bl|jal|jsr", "'{0}' is not an x86-64 instruction", "write call"},
    {"^ halt|exit|syscall|int", "pauta runs only functions, so there is no '{0}'", "leave the result in %eax, and write ret"},
    {"^ mult|multl", "'{0}' is not an x86-64 instruction", "write imull"},
    {"^ mod|modl|rem", "'{0}' is not an x86-64 instruction", "write cltd and idivl, which leaves the remainder in %edx"},
    // Hints for errors that have none.
    {"^ jmp|je|jne|jl|jle|jg|jge|jz|jnz @NAME", "{message}", "write {1}: before the instruction to go to", line, "undefined-label"},
    {"( % NAME $", "{message}", "add ')' at the end of the address"},
    {"^ mov|movl|addl|subl|cmpl", "{message}", "write the source, a comma and the destination, as in {0} $1, %eax", line, "operand-count"},
};
// clang-format on

}  // namespace

Pitfalls pitfalls() {
  return {.rows = {std::begin(known_pitfalls), std::end(known_pitfalls)},
          .comment = "#",
          .ignores_case = true};
}

}  // namespace pauta::x86
