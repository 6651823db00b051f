#include "lang/triangle/pitfalls.h"

namespace pauta::triangle {
namespace {

using enum Pitfall::Reach;

// clang-format off
constexpr Pitfall known_pitfalls[] = {
    {"^ ~program NAME", "a Triangle program has no heading", "remove this line; the program is one command, such as let ... in ..."},
    {"^ //|/*", "'{0}' starts no comment in Triangle", "a comment starts with '!', and ends with its line"},
    {"; //|/*", "'{1}' starts no comment in Triangle", "a comment starts with '!', and ends with its line"},
    {"^ #", "'#' starts no comment in Triangle", "a comment starts with '!', and ends with its line"},

    {"( * ...", "'(*' starts no comment in Triangle", "a comment starts with '!', and ends with its line"},
    {"^ MISCASED :=|[|."},
    {"^ MISCASED", "capital letters count, so '{0}' is not known", "write it in lower case", file},
    {"REAL", "Triangle has no reals", "use Integer, scaled if you need fractions"},
    // Declarations.
    {"~procedure|void NAME (", "Triangle has no '{0}'", "write proc {1}(n: Integer) ~ COMMAND", file},
    {"~function|def NAME (", "Triangle has no '{0}'", "write func {1}(n: Integer): Integer ~ EXPRESSION, or use proc", file},
    {"^ int|char|bool|boolean|Integer|Char|Boolean NAME ;|,|=|:=|in", "this is how C declares a variable", "write var {1}: Integer, between 'let' and 'in'", file},
    {"^ int|char|bool|boolean|Integer|Char|Boolean NAME $", "this is how C declares a variable", "write var {1}: Integer, between 'let' and 'in'", file},
    {"(|, int|char|bool|Integer|Char|Boolean NAME ,|)", "a parameter's name comes before its type", "write {2}: Integer"},
    {"func NAME ( ... ) : ANY ~ begin|{", "a function's body is an expression, which holds no commands", "write only the value after '~', as in ~ n + 1, or use a proc with a var parameter", file},
    {"func NAME ( ... ) : ANY ~ $", "a function's body is an expression, which holds no commands", "write only the value after '~', as in ~ n + 1, or use a proc with a var parameter", file},
    {"~return ANY", "Triangle has no 'return'", "a function's body is its value, as in ~ n + 1; a procedure ends with its command"},
    {"var NAME : ANY :=|=", "a variable's declaration gives no value", "assign {1} after 'in'"},
    {"const NAME :", "a constant's declaration has no type", "write const {1} ~ VALUE"},
    {": ~struct|class", "Triangle has no '{1}'", "write record x: Integer, y: Integer end", file},
    {"proc NAME ( ... ) begin|{|;", "'~' stands between a procedure's heading and its command", "write proc {1}(...) ~ begin ... end", file},
    {") -> NAME", "a function's result follows ':'", "write ): {2} ~"},
    {"array [ ... ]", "an array's type gives only its length, and its indices start at 0", "write array 10 of Integer"},
    {": ANY [ INT ]", "this is how C writes an array's type", "write array {3} of {1}"},
    {"var NAME , NAME", "each variable has its own 'var'", "write var {1}: Integer; var {3}: Integer"},
    {"~int|integer|long", "Triangle has no '{0}'", "the type is called 'Integer'"},
    {"~bool|boolean", "Triangle has no '{0}'", "the type is called 'Boolean'"},
    {": ~char", "Triangle has no 'char'", "the type is called 'Char'"},
    {"~String|string|str", "Triangle has no strings", "use an array of Char"},
    {": ~Real|real|Float|float|Double|double", "Triangle has no reals", "use Integer, scaled if you need fractions"},
    {"~True|False|TRUE|FALSE", "Triangle has no '{0}'", "write true or false, in lower case"},

    // Commands.
    {"^ ~print|println|printf|write|writeln|puts|System|cout|console", "Triangle has no '{0}'", "write putint(n) for a number, put(c) for a character, and puteol() to end the line"},
    {"^ ~read|readln|scanf|input|cin", "Triangle has no '{0}'", "write getint(var n) for a number, and get(var c) for a character"},
    {":= getint|get|input|read (", "reading is a command, and gives no value", "write getint(var n), or get(var c)", line, "not-a-function"},
    {"^ ~for ANY", "Triangle has no 'for'", "count with a loop: while i < n do begin ...; i := i + 1 end", file},
    {"^ ~do ... while", "Triangle has no loop that tests last", "test first: while CONDITION do COMMAND", file},
    {"^ ~case|switch ANY", "Triangle has no '{0}'", "use 'if' and 'else if'", file},
    {"^ putint|put|getint|get NAME|INT|CHAR", "a call has parentheses around its arguments", "write {0}({1})"},
    {"^ NAME ( ... ) :=", "an index stands in square brackets", "write {0}[{2}]"},
    {":=|~ { INT|CHAR", "an array's values stand in square brackets", "write it as in [1, 2, 3]"},
    {"^ ~inc|dec (", "Triangle has no '{0}'", "assign the variable, as in n := n + 1"},
    {"^ ~exit|halt", "Triangle has no '{0}'", "put the rest of the program in an 'else'"},
    {"? ... :", "Triangle has no '? :'", "write if CONDITION then VALUE else VALUE"},
    {"^ ~repeat", "Triangle has no 'repeat'", "test first: while CONDITION do COMMAND", file},
    {"^ ~elif|elsif|elseif ANY", "Triangle has no '{0}'", "write 'else if'", file},
    {"^ ~break|continue", "Triangle has no '{0}'", "make the loop's condition false instead"},
    {"^ ~endif|fi|endwhile|od|done", "Triangle has no '{0}'", "remove it; several commands are grouped with 'begin' and 'end'"},
    {"^ if ... ~{|:", "the condition is followed by 'then'", "write if CONDITION then COMMAND else COMMAND", file},
    {"^ while ... ~{|:", "the condition is followed by 'do'", "write while CONDITION do COMMAND", file},
    {"^ while ... ) begin", "the condition is followed by 'do'", "write 'do' before 'begin'"},

    // Operators.
    {"NAME ~++", "Triangle has no '++'", "write {0} := {0} + 1"},
    {"NAME ~--", "Triangle has no '--'", "write {0} := {0} - 1"},
    {"~+=|-=|*=", "Triangle has no '{0}'", "name the variable twice, as in x := x + 1"},
    {"~==", "Triangle has no '=='", "compare with ="},
    {"NAME|INT|CHAR|)|] != NAME|INT|CHAR|(|- ... $", "Triangle has no '!=', and '!' starts a comment", "'not equal' is \\=", file},
    {"~<>|/=", "Triangle has no '{0}'", "'not equal' is \\="},
    {"= <", "Triangle has no '=<'", "write <="},
    {"= >", "Triangle has no '=>'", "write >="},
    {"~&&|&|and", "Triangle has no '{0}'", "'and' is /\\, as in (a < b) /\\ (b < c)"},
    {"~||", "Triangle has no '||'", "'or' is \\/, as in (a < b) \\/ (b < c)"},
    {"~or", "Triangle has no 'or'", "'or' is \\/, as in (a < b) \\/ (b < c)"},
    {"~not ANY", "Triangle has no 'not'", "'not' is \\, as in \\(a < b)"},
    {"~%|mod", "Triangle has no '{0}'", "the remainder is //"},
    {"~div", "Triangle has no 'div'", "write /"},
    {"ANY ~**|^ ANY", "Triangle has no '{1}'", "for a power, multiply: x * x"},
    {"~abs|sqrt|pow|min|max|len|length (", "'{0}' is not declared, and Triangle has no such function", "declare it yourself with func"},
};
// clang-format on

}  // namespace

Pitfalls pitfalls(const Course&) {
  return {.rows = {std::begin(known_pitfalls), std::end(known_pitfalls)}, .comment = "!"};
}

}  // namespace pauta::triangle
