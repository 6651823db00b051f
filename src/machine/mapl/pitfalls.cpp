#include "machine/mapl/pitfalls.h"

namespace pauta::mapl {
namespace {

using enum Pitfall::Reach;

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
    {"pushb|push|pushi CHAR|QUOTED", "a character is pushed by its code", "write pushb {code:{1}}"},
    {"^ push|pushi|pushf|pushb|pusha|enter @, ANY", "no ',' stands before an operand", "write {0} {2}"},
    {"^ push|pushi|pushf|pushb|pusha INT @INT", "'{0}' pushes one value", "write {0} {1}, and {0} {2} on the next line"},
    {"^ jmp|jz|jnz|call NAME :", "a jump or a call names its label without ':'", "write {0} {1}", line, "undefined-label"},
    {"^ jmp|jz|jnz|call $", "'{0}' needs a label", "write the label's name after it"},
    {"^ pop|popi|popf|popb|dup|dupi|dupf|dupb|i2f|f2i|b2i|i2b|halt @INT|NAME", "'{0}' has no operand", "remove the {1}"},
    {"^ in|ini|inf|inb @INT|NAME", "'{0}' has no operand, and pushes what it reads", "push the variable's address before it, and store the value after it"},
    {"pushb|push|pushi|out|outb STRING", "MAPL has no strings", "for each character, push its code with pushb and write it with outb"},
    {"push|pushi|pusha bp +|- INT", "an operand is one number", "write push bp, then pushi with the offset, then addi"},
    {"pusha NAME", "'pusha' takes an address, and MAPL doesn't know a variable's name", "write the variable's address as a number, as in pusha 0"},
    {"push|pushi|pushf|pushb NAME", "'{0}' takes a number, and MAPL doesn't know a variable's name", "push the variable's address with pusha, then load it"},
    {"push|pushi|pushf|pushb #|%|$ ANY", "a number has no '{1}' before it", "write {0} {2}"},
    {"^ ret INT INT", "the three sizes of 'ret' have commas between them", "write ret RESULT, LOCALS, PARAMETERS, as in ret 0, 0, 0"},
    {"^ ret INT $", "'ret' takes three sizes, or none", "write ret RESULT, LOCALS, PARAMETERS, as in ret 2, 0, 0"},
    {"^ load|loadi|loadf|loadb INT", "'{0}' has no operand, and takes its address from the stack", "write pusha {1}, and then {0} alone"},
    {"^ load|loadi|loadf|loadb ANY", "'{0}' has no operand, and takes its address from the stack", "write pusha with the address, and then {0} alone"},
    {"^ store|storei|storef|storeb ANY", "'{0}' has no operand, and takes its address from the stack", "push the address, then the value, and then write {0}"},
    {"^ add|addi|addf|sub|subi|subf|mul|muli|mulf|div|divi|divf|mod|modi|out|outi|outf|outb|pop|popi|lt|lti|gt|gti|le|lei|ge|gei|eq|eqi|ne|nei|and|or|not ANY", "'{0}' has no operands, and works on the stack", "push each value first"},
    {"^ iadd|isub|imul|idiv|irem|fadd|fsub|fmul|fdiv|dadd|dsub|dmul|ddiv|iand|ior", "'{0}' is not a MAPL instruction", "write {0:addi|subi|muli|divi|modi|addf|subf|mulf|divf|addf|subf|mulf|divf|and|or}"},
    {"^ inc|dec", "'{0}' is not a MAPL instruction", "write pushi 1, and then {0:addi|subi}"},
    {"^ itof|ftoi|itob|btoi|i2c|c2i|i2d|d2i", "'{0}' is not a MAPL instruction", "write {0:i2f|f2i|i2b|b2i|i2b|b2i|i2f|f2i}"},
    {"^ outc|putchar|printc|printi|putint|inchar|getchar|getint|readi", "'{0}' is not a MAPL instruction", "write {0:outb|outb|outb|outi|outi|inb|inb|ini|ini}"},
    {"^ ldc|iconst|bipush|sipush|loadl|li|const|lit|ipush|fpush|fconst INT|REAL", "'{0}' is not a MAPL instruction", "write {1:pushi|pushf} {1}"},
    {"^ je|jne|jl|jle|jg|jge|jeq|jlt|jgt|beq|bne|blt|ble|bgt|bge NAME", "MAPL has no flags, and no '{0}'", "for two ints, write {0:eqi|nei|lti|lei|gti|gei|eqi|lti|gti|eqi|nei|lti|lei|gti|gei}, and then jnz {1}"},
    {"^ ifeq|ifne|jf|jt|jumpz|beqz|bnez NAME", "'{0}' is not a MAPL instruction", "write {0:jz|jnz|jz|jnz|jz|jz|jnz} {1}"},
    {"^ pushd|addd|subd|muld|divd|outd|ind|loadd|stored|pushr|addr|outr", "'{0}' is not a MAPL instruction", "the suffix for reals is 'f': write {0:pushf|addf|subf|mulf|divf|outf|inf|loadf|storef|pushf|addf|outf}"},
    {"^ iload|fload|ld|lw", "'{0}' is not a MAPL instruction", "push the variable's address with pusha, and write {0:loadi|loadf|loadi|loadi}"},
    {"^ sum|plus", "'{0}' is not a MAPL instruction", "push two values, and add them with addi or addf"},
    {"^ minus", "'{0}' is not a MAPL instruction", "push two values, and subtract with subi or subf"},
    {"^ mult|times", "'{0}' is not a MAPL instruction", "write muli for ints, or mulf for reals"},
    {"^ rem", "'{0}' is not a MAPL instruction", "write modi"},
    {"^ neg|negi|negf|ineg", "'{0}' is not a MAPL instruction", "push 0 first, then the value, and subtract"},
    {"^ mov|move|movl|st|sw|istore", "MAPL has no registers, and no '{0}'", "to assign, push the address, push the value, and write storei"},
    {"^ ldc|iconst|bipush|loadl|li|const|lit|pushc", "'{0}' is not a MAPL instruction", "push a constant with pushi, pushf or pushb"},
    {"^ print|println|printf|write|put|output", "'{0}' is not a MAPL instruction", "write outi for an int, outf for a real, or outb for a character"},
    {"^ read|input|get|scan", "'{0}' is not a MAPL instruction", "write ini for an int, inf for a real, or inb for a character"},
    {"^ goto|jump|br|bra|j", "'{0}' is not a MAPL instruction", "write jmp"},
    {"^ cmp|test|je|jne|jl|jle|jg|jge|jeq|jlt|jgt|beq|bne|blt|bgt|ifeq|ifne|jumpif|jf|jt", "MAPL has no flags, and no '{0}'", "compare with eqi, lti or the like, and then jump with jz or jnz"},
    {"^ return|leave|ireturn", "'{0}' is not a MAPL instruction", "write ret, with its three sizes"},
    {"^ outs|puts|prints", "MAPL has no strings, and no '{0}'", "for each character, push its code with pushb and write it with outb"},
    {"^ int|syscall|ecall|swi", "MAPL has no system calls", "write with outi, read with ini, and stop with halt"},
    {"^ invoke|invokestatic|jsr|jal|bl|gosub", "'{0}' is not a MAPL instruction", "write call"},
    {"^ swap|xchg|rot", "MAPL can't reorder its stack, and has no '{0}'", "push the values in the order in which they are needed"},
    {"^ shl|shr|sal|sar|xor", "MAPL has no operations on bits, and no '{0}'", "multiply or divide by a power of 2; for two truth values, use nei"},
    {"db|dw|dd|resb|resw|word|byte|space INT", "MAPL declares no data, and has no '{0}'", "a global variable is an address that you choose, from 0 up"},
    {"^ stop|exit|end|hlt", "'{0}' is not a MAPL instruction", "write halt"},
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
