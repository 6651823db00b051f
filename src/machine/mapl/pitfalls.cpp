#include "machine/mapl/pitfalls.h"

namespace pauta::mapl {
namespace {

// clang-format off
constexpr Pitfall known_pitfalls[] = {
    {"//|/*|;|--", "'{0}' starts no comment in MAPL", "a comment starts with ', and there is no other kind"},
    {"pushf|push INT , INT", "a real is written with a point, not a comma", "write pushf {1}.{3}; set the compiler's locale if it printed this"},
    {"pushf - INT , INT", "a real is written with a point, not a comma", "write pushf -{2}.{4}; set the compiler's locale if it printed this"},
    {"pushi|pushb INT ,", "'{0}' pushes one value", "write a '{0}' for each"},
    {"push|pushi|pushb REAL", "'{0}' takes an integer", "for a real, write pushf {1}"},
    {"HEX|SUFFIXED", "MAPL's numbers are plain decimals", "write the number in decimal, without letters"},
    {"^ push|pushi|pushf|pushb|pusha|enter ( ANY", "an operand has no parentheses", "write {0} {2}"},
    {"^ call NAME (", "'call' takes only a label", "push the arguments first, and then write call {1}"},
    {"^ jz|jnz ANY ,", "'{0}' takes only a label, and tests the top of the stack", "push the value first, and then write {0} LABEL"},
    {"^ push|pushi|pushf|pushb|pusha|enter $", "'{0}' needs a number", "write it as in {0} 2"},
    {"^ ret INT , INT $", "'ret' takes three sizes, or none", "write ret RESULT, LOCALS, PARAMETERS, as in ret 2, 0, 0"},
    {"^ label NAME", "a label is its name and a ':'", "write {1}:"},
    {"^ . NAME :", "a label's name has no '.'", "write {1}:"},
    {"pushb|push|pushi CHAR", "a character is pushed by its code, and ' starts a comment", "write its ASCII code: 65 is 'A', 97 is 'a' and 48 is '0'"},
    {"pushb|push|pushi|out|outb STRING", "MAPL has no strings", "for each character, push its code with pushb and write it with outb"},
    {"push|pushi|pusha bp +|- INT", "an operand is one number", "write push bp, then pushi with the offset, then addi"},
    {"pusha NAME", "'pusha' takes an address, and MAPL doesn't know a variable's name", "write the variable's address as a number, as in pusha 0"},
    {"push|pushi|pushf|pushb NAME", "'{0}' takes a number, and MAPL doesn't know a variable's name", "push the variable's address with pusha, then load it"},
    {"push|pushi|pushf|pushb #|%|$ ANY", "a number has no '{1}' before it", "write {0} {2}"},
    {"^ ret INT INT", "the three sizes of 'ret' have commas between them", "write ret RESULT, LOCALS, PARAMETERS, as in ret 0, 0, 0"},
    {"^ ret INT $", "'ret' takes three sizes, or none", "write ret RESULT, LOCALS, PARAMETERS, as in ret 2, 0, 0"},
    {"^ load|loadi|loadf|loadb ANY", "'{0}' has no operand, and takes its address from the stack", "push the address first, with pusha"},
    {"^ store|storei|storef|storeb ANY", "'{0}' has no operand, and takes its address from the stack", "push the address, then the value, and then write {0}"},
    {"^ add|addi|addf|sub|subi|subf|mul|muli|mulf|div|divi|divf|mod|modi|out|outi|outf|outb|pop|popi|lt|lti|gt|gti|le|lei|ge|gei|eq|eqi|ne|nei|and|or|not ANY", "'{0}' has no operands, and works on the stack", "push each value first"},
    {"^ sum|plus|iadd|fadd|inc", "'{0}' is not a MAPL instruction", "push two values, and add them with addi or addf"},
    {"^ minus|isub|fsub|dec", "'{0}' is not a MAPL instruction", "push two values, and subtract with subi or subf"},
    {"^ mult|imul|fmul|times", "'{0}' is not a MAPL instruction", "write muli or mulf"},
    {"^ idiv|fdiv|rem|irem", "'{0}' is not a MAPL instruction", "write divi, divf or modi"},
    {"^ neg|negi|negf|ineg", "'{0}' is not a MAPL instruction", "push 0 first, then the value, and subtract"},
    {"^ mov|move|movl|ld|lw|st|sw|iload|istore", "MAPL has no registers, and no '{0}'", "to assign, push the address, push the value, and write storei"},
    {"^ ldc|iconst|bipush|loadl|li|const|lit|pushc", "'{0}' is not a MAPL instruction", "push a constant with pushi, pushf or pushb"},
    {"^ print|println|write|put|putint|output|outc|printi", "'{0}' is not a MAPL instruction", "write outi, outf or outb"},
    {"^ read|input|get|getint|scan", "'{0}' is not a MAPL instruction", "write ini, inf or inb"},
    {"^ goto|jump|br|bra|j", "'{0}' is not a MAPL instruction", "write jmp"},
    {"^ cmp|test|je|jne|jl|jle|jg|jge|jeq|jlt|jgt|beq|bne|blt|bgt|ifeq|ifne|jumpif|jf|jt", "MAPL has no flags, and no '{0}'", "compare with eqi, lti or the like, and then jump with jz or jnz"},
    {"^ return|leave|ireturn", "'{0}' is not a MAPL instruction", "write ret, with its three sizes"},
    {"^ pushd|addd|subd|muld|divd|outd|ind|loadd|stored|pushr|addr|outr", "'{0}' is not a MAPL instruction", "the suffix for reals is 'f', as in pushf and addf"},
    {"^ outs|puts|prints", "MAPL has no strings, and no '{0}'", "for each character, push its code with pushb and write it with outb"},
    {"^ int|syscall|ecall|swi", "MAPL has no system calls", "write with outi, read with ini, and stop with halt"},
    {"^ invoke|invokestatic|jsr|jal|bl|gosub", "'{0}' is not a MAPL instruction", "write call"},
    {"^ swap|xchg|rot", "MAPL can't reorder its stack, and has no '{0}'", "push the values in the order in which they are needed"},
    {"^ shl|shr|sal|sar|xor", "MAPL has no operations on bits, and no '{0}'", "multiply or divide by a power of 2; for two truth values, use nei"},
    {"db|dw|dd|resb|resw|word|byte|space INT", "MAPL declares no data, and has no '{0}'", "a global variable is an address that you choose, from 0 up"},
    {"^ stop|exit|end|hlt", "'{0}' is not a MAPL instruction", "write halt"},
    {"^ itof|ftoi|itob|btoi|i2c|c2i|i2d|d2i", "'{0}' is not a MAPL instruction", "the conversions are b2i, i2b, i2f and f2i"},
    {"^ . data|text|globl|global|section|code", "MAPL has no sections", "remove this line; variables are only addresses"},
};
// clang-format on

}  // namespace

Pitfalls pitfalls() {
  return {.rows = {std::begin(known_pitfalls), std::end(known_pitfalls)},
          .comment = "'",
          .ignores_case = true};
}

}  // namespace pauta::mapl
