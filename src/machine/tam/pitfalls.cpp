#include "machine/tam/pitfalls.h"

namespace pauta::tam {
namespace {

// clang-format off
constexpr Pitfall known_pitfalls[] = {
    {"^ loadl|push #|$ INT", "a number has no '{1}' before it", "to load a constant, write LOADL {2}"},
    {"^ loadl ( INT ) ANY", "LOADL has no size, since it loads one word", "write LOADL {4}"},
    {"^ load|store ( INT ) ... ( sb|lb|st|l1|l2|ht )", "a register stands in square brackets", "write {0}({2}) {4}[{6}]"},
    {"^ loada ... ( sb|lb|st|l1|l2|ht )", "a register stands in square brackets", "write {0} {1}[{3}]"},
    {"sb|lb|st [ ... ]", "the distance comes first, and the register stands in the brackets", "write {2}[{0}]"},
    {"[ sb|lb|st +|- INT ]", "the distance stands before the brackets", "write {2:|-}{3}[{1}]"},
    {"^ load|store INT , ... ]", "the size stands in parentheses", "write {0}({1}) {3}]"},
    {"^ load|store INT|- ... ]", "'{0}' needs the number of words that it moves", "for one word, write {0}(1) {1}{2}]"},
    {"^ load|store ( INT ) INT $", "an address is a distance from a register", "write {4}[SB] for a global variable, or {4}[LB] for a local one"},
    {"^ loadi INT", "LOADI loads from the address on the stack, and takes no constant", "for a constant, write LOADL {1}"},
    {"^ loadi|storei $", "'{0}' needs the number of words that it moves", "for one word, write {0}(1)"},
    {"^ pop INT $", "POP also says how many words on top it keeps", "write POP(0) {1}"},
    {"^ pop $", "POP says how many words it keeps, and how many it drops", "to drop one word, write POP(0) 1"},
    {"^ return $", "RETURN needs the sizes of the result and of the arguments", "write it as in RETURN(1) 2, with both sizes in words"},
    {"^ jumpif NAME|INT", "JUMPIF needs the value on which it jumps", "write JUMPIF(0) {1} to jump on false, or JUMPIF(1) {1} on true"},
    {"^ loadl $", "LOADL needs a number", "write it as in LOADL 1"},
    {"^ call ... mul|imul|times|plus|minus|rem|less|greater|equal|inc|dec|putchar|getchar|newline|putln|printint|readint", "TAM has no primitive '{2}'", "write CALL {2:mult|mult|mult|add|sub|mod|lt|gt|eq|succ|pred|put|get|puteol|puteol|putint|getint}"},
    {"^ loadl QUOTED", "a character is loaded by its code", "write LOADL {code:{1}}"},
    {"^ loadl STRING", "TAM has no strings", "load each character by itself, and write it with CALL put"},
    {"^ loadl REAL", "TAM has no reals", "use integers, scaled if you need fractions"},
    {"[ bp|fp|ebp|rbp ]", "TAM has no register '{1}'", "the frame's base is LB"},
    {"[ sp|esp|rsp ]", "TAM has no register '{1}'", "the stack's top is ST"},
    {"^ call print|println|write|printf", "TAM has no primitive '{1}'", "write CALL putint, or CALL put for a character"},
    {"^ call read|scanf|input", "TAM has no primitive '{1}'", "load the variable's address with LOADA, and write CALL getint"},
    {"//|/*|#", "'{0}' starts no comment in TAM", "a comment starts with '!'"},
    {"^ load|store|loada INT $", "'{0}' takes an address, which is a distance from a register", "write LOAD(1) 0[SB], or LOADL {1} for a constant"},
    {"^ load|store NAME", "TAM doesn't know a variable's name", "write its size and its address, as in {0}(1) 0[SB]"},
    {"^ mul|imul|muli", "'{0}' is not a TAM instruction", "write CALL mult"},
    {"^ addi|iadd|sum|subi|isub|divi|idiv|modi|rem|inc|dec", "'{0}' is not a TAM instruction", "write CALL {0:add|add|add|sub|sub|div|div|mod|mod|succ|pred}"},
    {"^ print|write|out|outi", "'{0}' is not a TAM instruction", "write CALL putint, or CALL put for a character"},
    {"^ read|in|ini|input", "'{0}' is not a TAM instruction", "load the variable's address with LOADA, and write CALL getint"},
    {"^ pushi|ldc|li|const", "'{0}' is not a TAM instruction", "load a constant with LOADL"},
    {"^ mov|move", "TAM has no '{0}'", "load the value, and then write STORE(1) with the address"},
    {"^ dup", "'{0}' is not a TAM instruction", "write LOAD(1) -1[ST]"},
    {"^ lea|pusha|la", "'{0}' is not a TAM instruction", "load an address with LOADA"},
    {"^ nop", "TAM has no '{0}'", "remove it"},
    {"^ jmp|goto|br", "'{0}' is not a TAM instruction", "write JUMP"},
    {"^ jz|jnz ANY", "'{0}' is not a TAM instruction", "write JUMPIF({0:0|1}) {1}, which jumps on {0:false|true}"},
    {"^ jz|jnz|je|jne|cmp|beq|bne", "'{0}' is not a TAM instruction", "compare with a primitive such as CALL lt, and then write JUMPIF(0) or JUMPIF(1)"},
    {"^ ret", "'{0}' is not a TAM instruction", "write RETURN(RESULT) ARGUMENTS, with both sizes in words"},
    {"^ stop|exit|hlt|end", "'{0}' is not a TAM instruction", "write HALT"},
    // Hints for errors that have none.
    {"^ jump|jumpif ... @NAME", "{message}", "write {2}: before the instruction to go to", Pitfall::Reach::line, "undefined-label"},
    {"^ loada|loadl @NAME", "{message}", "TAM doesn't know a variable's name; write {0:LOADA|LOAD(1)} with its address, such as 0[SB]", Pitfall::Reach::line, "undefined-label"},
};
// clang-format on

}  // namespace

Pitfalls pitfalls() {
  return {.rows = {std::begin(known_pitfalls), std::end(known_pitfalls)},
          .comment = "!",
          .ignores_case = true};
}

}  // namespace pauta::tam
