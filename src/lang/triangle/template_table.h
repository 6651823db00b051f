// The code templates of Triangle, each with its kind and its rule. templates.cpp carries them out.
#pragma once

#include "machine/common/template.h"

namespace pauta::triangle {

// clang-format off
inline constexpr Template template_table[] = {
    {"run[[Program]]", Template::Kind::program,
     "execute C; HALT"},
    {"execute[[AssignCommand]]", Template::Kind::statement,
     "evaluate E; assign V"},
    {"execute[[CallCommand]]", Template::Kind::statement,
     "each actual; CALL the routine"},
    {"execute[[LetCommand]]", Template::Kind::statement,
     "elaborate D; execute C; POP(0) s, if D took s > 0 words"},
    {"execute[[IfCommand]]", Template::Kind::statement,
     "evaluate E; JUMPIF(0) g; execute C1; JUMP h; g: execute C2; h:"},
    {"execute[[WhileCommand]]", Template::Kind::statement,
     "JUMP h; g: execute C; h: evaluate E; JUMPIF(1) g"},
    {"execute[[UntilCommand]]", Template::Kind::statement,
     "JUMP h; g: execute C; h: evaluate E; JUMPIF(0) g"},
    {"execute[[DoWhileCommand]]", Template::Kind::statement,
     "g: execute C; evaluate E; JUMPIF(1) g"},
    {"execute[[DoUntilCommand]]", Template::Kind::statement,
     "g: execute C; evaluate E; JUMPIF(0) g"},
    {"evaluate[[IntegerExpression]]", Template::Kind::value,
     "LOADL v"},
    {"evaluate[[CharacterExpression]]", Template::Kind::value,
     "LOADL v"},
    {"evaluate[[CallExpression]]", Template::Kind::value,
     "each actual; CALL the routine"},
    {"evaluate[[UnaryExpression]]", Template::Kind::value,
     "evaluate E; CALL p"},
    {"evaluate[[BinaryExpression]]", Template::Kind::value,
     "evaluate E1; evaluate E2; CALL p, with LOADL size before eq and ne"},
    {"evaluate[[E + 1]]", Template::Kind::value,
     "evaluate E; CALL succ"},
    {"evaluate[[ArrayExpression]]", Template::Kind::value,
     "evaluate each element"},
    {"evaluate[[RecordExpression]]", Template::Kind::value,
     "evaluate each field"},
    {"evaluate[[LetExpression]]", Template::Kind::value,
     "elaborate D; evaluate E; POP(n) s, if D took s > 0 words"},
    {"evaluate[[IfExpression]]", Template::Kind::value,
     "evaluate E; JUMPIF(0) g; evaluate E1; JUMP h; g: evaluate E2; h:"},
    {"elaborate[[ConstDeclaration]]", Template::Kind::definition,
     "evaluate E, or nothing if E is a literal"},
    {"elaborate[[VarDeclaration]]", Template::Kind::definition,
     "PUSH s"},
    {"elaborate[[InitialisedVarDeclaration]]", Template::Kind::definition,
     "evaluate E"},
    {"elaborate[[RecDeclaration]]", Template::Kind::definition,
     "elaborate each routine, with the addresses of all of them known"},
    {"elaborate[[PrivateDeclaration]]", Template::Kind::definition,
     "elaborate D1; elaborate D2; their sizes add"},
    {"elaborate[[ProcDeclaration]]", Template::Kind::definition,
     "JUMP h; the body; RETURN(n) arguments; h:"},
    {"elaborate[[FuncDeclaration]]", Template::Kind::definition,
     "JUMP h; the body; RETURN(n) arguments; h:"},
    {"fetch[[Vname]]", Template::Kind::value,
     "LOAD(n) d[r], or the address of V; LOADI(n)"},
    {"assign[[Vname]]", Template::Kind::store,
     "STORE(n) d[r], or the address of V; STOREI(n)"},
    {"pass[[VarActual]]", Template::Kind::address,
     "the address of V"},
    {"pass[[RoutineActual]]", Template::Kind::address,
     "LOADA 0[r]; LOADA d[CB], or LOAD(2) d[r] for a parameter"},
};
// clang-format on

consteval const Template* operator""_template(const char* name, std::size_t size) {
  return find_template(template_table, {name, size});
}

}  // namespace pauta::triangle
