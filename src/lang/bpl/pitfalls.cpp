#include "lang/bpl/pitfalls.h"

namespace pauta::bpl {
namespace {

using enum Pitfall::Reach;

// clang-format off
constexpr Pitfall known_pitfalls[] = {
    {"//|/*", "'{0}' starts no comment in BPL", "a comment starts with '#'"},
    {"^ end if", "'endif' is one word", "write endif", blocks, "missing-endif"},
    {"^ fi|end_if|endi|endIf|ENDIF $", "BPL has no '{0}'", "write endif", blocks, "missing-endif"},
    {"^ else", "BPL has no 'else'", "close this 'if' with 'endif', and write a second one with the opposite test", blocks, "missing-endif"},
    {"^ function NAME (", "a function's parameters have no parentheses or commas", "write it as in function {1} pi1 pa2"},
    {"^ function NAME ... ,", "a function's parameters have no commas between them", "write it as in function {1} pi1 pa2"},
    {"^ int|void|def NAME (", "this is not how BPL starts a function", "write it as in function f1 pi1 pa2", file},
    {"^ int|long|let NAME", "BPL has no '{0}'", "declare it as in var vi1, between 'def' and 'enddef'"},
    {"^ var|reg NAME ,", "a line declares one variable", "give each its own '{0}'"},
    {"^ var|reg NAME =", "a declaration gives no value", "assign it after 'enddef'"},
    {"^ vet NAME [ INT|NAME", "an array's size has no brackets", "write vet {1} size {3:ci|}{3}"},
    {"^ NAME [ INT|NAME ] = INT|NAME $", "BPL has no brackets", "write set {0} index {2:ci|}{2} with {5:ci|}{5}; the index must be a constant"},
    {"^ NAME [ ... ] =", "BPL has no brackets", "write it as in set {0} index ci0 with vi1; the index must be a constant"},
    {"^ NAME = NAME [ INT|NAME ] $", "BPL has no brackets", "write get {2} index {4:ci|}{4} to {0}{4:|; the index must be a constant}"},
    {"^ NAME = get NAME index ANY", "'get' is a command, and gives no value", "write get {3} index {5} to {0}"},
    {"^ set|get NAME @NAME with|to", "'index' stands before the index", "add 'index' before {2}"},
    {"^ return $", "'return' needs a value", "write it as in return ci0"},
    {"= @- NAME $", "BPL has no '-' as a sign", "subtract from zero: ci0 - {2}"},
    {"^ if ANY neq|equ|lte|leq|gte|geq", "BPL has no '{2}'", "write {2:ne|eq|le|le|ge|ge}"},
    {"NAME [ ... ]", "BPL has no brackets", "first copy the element, as in get {0} index ci0 to vi1"},
    {"^ NAME = call NAME ( ANY )", "a call's arguments have no parentheses", "write {0} = call {3} {5}"},
    {"^ NAME = call NAME ( ANY , ANY )", "a call's arguments have no parentheses or commas", "write {0} = call {3} {5} {7}"},
    {"^ NAME = call NAME ( ... )", "a call's arguments have no parentheses or commas", "write {0} = call {3} and then the arguments, with spaces between them"},
    {"^ NAME = call NAME ... ,", "a call's arguments have no commas between them", "write {0} = call {3} and then the arguments, with spaces between them"},
    {"^ NAME = f1|f2|f3|f4|f5|f6|f7|f8|f9", "a call starts with 'call'", "write {0} = call {2} and then the arguments, with spaces between them"},
    {"^ f1|f2|f3|f4|f5|f6|f7|f8|f9 (", "a call starts with 'call', and its result is always assigned", "write vi1 = call {0} and then the arguments, with spaces between them"},
    {"^ set ... to ANY", "the value of a 'set' follows 'with'", "write with {3}"},
    {"^ get ... with|from|into|in ANY", "the variable of a 'get' follows 'to'", "write to {3}"},
    {"^ if ... and|or|&&", "a condition has one comparison", "work out the parts in variables first, with an 'if' for each", file},
    {"NAME . INT", "BPL has no reals", "use integers, scaled if you need fractions"},
    {"^ goto|jmp|break|continue", "BPL has no '{0}'", "use 'if', or a function that calls itself"},
    {"^ }", "BPL has no braces", "an 'if' ends with 'endif', and a function with 'end'", file},
    {"^ return call", "'return' takes one variable or constant", "assign the call's result first, then return that"},
    {"^ return ANY +|-|*|/", "'return' takes one variable or constant", "assign the result first, then return that"},
    {"^ if (", "a condition has no parentheses", "remove them, and write it as in if vi1 lt ci5"},
    {"^ if ANY ==|=", "BPL has no '{2}' in a condition", "write eq"},
    {"^ if ANY !=|<>", "BPL has no '{2}'", "write ne"},
    {"^ if ANY <", "BPL has no '<'", "write lt"},
    {"^ if ANY <=", "BPL has no '<='", "write le"},
    {"^ if ANY >", "BPL has no '>'", "write gt"},
    {"^ if ANY >=", "BPL has no '>='", "write ge"},
    {"^ if ... then|:|{", "nothing follows a condition", "remove '{2}'; the next line is the command, and 'endif' follows it"},
    {"^ while|for|do", "BPL has no loops", "write a function that calls itself", file},
    {"^ print|printf|write|read|scanf", "BPL has no input or output", "a function takes arguments, and returns its result"},
    {"^ NAME ++|--", "BPL has no '{1}'", "write {0} = {0} {1:+|-} ci1"},
    {"^ NAME +=|-=|*=|/= INT|NAME", "BPL has no '{1}'", "write {0} = {0} {1:+|-|*|/} {2:ci|}{2}"},
    {"^ NAME :=", "BPL has no ':='", "assign with ="},
    {"ANY %|mod", "BPL has no remainder", "divide, multiply back and subtract, one operation on each line"},
    {"^ MISCASED", "'{0}' is not a keyword, since capital letters count", "write it in lower case: {lower:{0}}", file},
    {"= ... (", "BPL has no parentheses", "write one operation on each line, and keep each result in a variable"},
};
// clang-format on

}  // namespace

Pitfalls pitfalls(const Course&) {
  return {.rows = {std::begin(known_pitfalls), std::end(known_pitfalls)}, .comment = "#"};
}

}  // namespace pauta::bpl
