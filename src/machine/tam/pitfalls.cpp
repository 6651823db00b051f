#include "machine/tam/pitfalls.h"

namespace pauta::tam {
namespace {

// clang-format off
constexpr Pitfall known_pitfalls[] = {
    {"^ loadl #|$ INT", "a number has no '{1}' before it", "write LOADL {2}"},
    {"^ loadl STRING|CHAR", "a character is loaded by its code", "write its ASCII code: 65 is 'A', 97 is 'a' and 48 is '0'"},
    {"^ loadl REAL", "TAM has no reals", "use integers, scaled if you need fractions"},
    {"[ bp|fp|ebp|rbp ]", "TAM has no register '{1}'", "the frame's base is LB"},
    {"[ sp|esp|rsp ]", "TAM has no register '{1}'", "the stack's top is ST"},
    {"^ call print|println|write|printf", "TAM has no primitive '{1}'", "write CALL putint, or CALL put for a character"},
    {"^ call read|scanf|input", "TAM has no primitive '{1}'", "load the variable's address with LOADA, and write CALL getint"},
    {"//|/*|#", "'{0}' starts no comment in TAM", "a comment starts with '!'"},
    {"^ load|store|loada INT $", "'{0}' takes an address, which is a distance from a register", "write LOAD(1) 0[SB], or LOADL {1} for a constant"},
    {"^ load|store NAME", "TAM doesn't know a variable's name", "write its size and its address, as in {0}(1) 0[SB]"},
    {"^ mul|imul|muli", "'{0}' is not a TAM instruction", "write CALL mult"},
    {"^ addi|sum|subi|divi", "'{0}' is not a TAM instruction", "arithmetic is done by primitives, as in CALL add"},
    {"^ print|write|out|outi", "'{0}' is not a TAM instruction", "write CALL putint, or CALL put for a character"},
    {"^ read|in|ini|input", "'{0}' is not a TAM instruction", "load the variable's address with LOADA, and write CALL getint"},
    {"^ pushi|ldc|li|const", "'{0}' is not a TAM instruction", "load a constant with LOADL"},
    {"^ mov|move", "TAM has no '{0}'", "load the value, and then write STORE(1) with the address"},
    {"^ dup", "'{0}' is not a TAM instruction", "write LOAD(1) -1[ST]"},
    {"^ lea|pusha|la", "'{0}' is not a TAM instruction", "load an address with LOADA"},
    {"^ nop", "TAM has no '{0}'", "remove it"},
    {"^ jmp|goto|br", "'{0}' is not a TAM instruction", "write JUMP"},
    {"^ jz ANY", "'{0}' is not a TAM instruction", "write JUMPIF(0) in its place"},
    {"^ jnz ANY", "'{0}' is not a TAM instruction", "JUMPIF(1) jumps on true, and JUMPIF(0) on false"},
    {"^ jz|jnz|je|jne|cmp|beq|bne", "'{0}' is not a TAM instruction", "compare with a primitive such as CALL lt, and then write JUMPIF(0) or JUMPIF(1)"},
    {"^ ret", "'{0}' is not a TAM instruction", "write RETURN(RESULT) ARGUMENTS, with both sizes in words"},
    {"^ stop|exit|hlt|end", "'{0}' is not a TAM instruction", "write HALT"},
};
// clang-format on

}  // namespace

Pitfalls pitfalls() {
  return {.rows = {std::begin(known_pitfalls), std::end(known_pitfalls)},
          .comment = "!",
          .ignores_case = true};
}

}  // namespace pauta::tam
