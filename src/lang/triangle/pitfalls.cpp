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
    {"^ @{ NAME NAME", "'{' starts no comment in Triangle", "a comment starts with '!', and ends with its line"},
    {"end @. $", "a Triangle program ends without a full stop", "remove the '.'"},
    {"@QUOTED", "a character stands in single quotes, and Triangle has no strings", "write {characters:{0}}"},
    {"put ( @STRING", "Triangle has no strings", "call put once for each of the characters {characters:{2}}"},
    {"^ MISCASED :=|[|."},
    {"^ MISCASED", "capital letters count, so '{0}' is not known", "write it in lower case: {lower:{0}}", file},
    {"REAL", "Triangle has no reals", "use Integer, scaled if you need fractions"},
    // Declarations.
    {"~procedure|void NAME (", "Triangle has no '{0}'", "write proc {1}(n: Integer) ~ COMMAND", file},
    {"~function|def NAME (", "Triangle has no '{0}'", "write func {1}(n: Integer): Integer ~ EXPRESSION, or use proc", file},
    {"^ int|char|bool|boolean|Integer|Char|Boolean NAME ;|,|=|:=|in", "this is how C declares a variable", "write var {1}: {type:{0}}, between 'let' and 'in'", file},
    {"^ int|char|bool|boolean|Integer|Char|Boolean NAME $", "this is how C declares a variable", "write var {1}: {type:{0}}, between 'let' and 'in'", file},
    {"(|, int|char|bool|Integer|Char|Boolean NAME ,|)", "a parameter's name comes before its type", "write {2}: {type:{1}}"},
    {"func NAME ( ... ) : ANY ~ begin|{", "a function's body is an expression, which holds no commands", "write only the value after '~', as in ~ n + 1, or use a proc with a var parameter", file},
    {"func NAME ( ... ) : ANY ~ $ begin|{", "a function's body is an expression, which holds no commands", "write only the value after '~', as in ~ n + 1, or use a proc with a var parameter", file},
    {"func NAME ( ... ) @~", "a function needs the type of its result", "write it as in {1}(...): Integer ~, or use proc if it has none"},
    {"let @NAME : TYPE", "a variable's declaration starts with 'var'", "write var {1}: {type:{3}}"},
    {"^ @var", "", "", line, "missing-semicolon"},
    {"^ @var NAME :", "a declaration stands between 'let' and 'in'", "write 'let' before the declarations, and 'in' before the command that uses them"},
    {"func NAME ( ... ) : ANY ~ ~return VALUE", "Triangle has no 'return'", "remove 'return'; the expression after '~' is the function's result", file},
    {"~return ;|end", "Triangle has no 'return'", "remove it; a procedure ends when its command does"},
    {"~return VALUE", "Triangle has no 'return'", "remove 'return'; a function's body is only its value, {1}"},
    {"~return $", "Triangle has no 'return'", "remove it; a procedure ends when its command does"},
    {"var NAME : ANY :=|=", "a variable's declaration gives no value", "assign {1} after 'in'"},
    {"const NAME :", "a constant's declaration has no type", "write const {1} ~ VALUE"},
    {": ~struct|class", "Triangle has no '{1}'", "write record x: Integer, y: Integer end", file},
    {"proc NAME ( ... ) begin|{|;", "'~' stands between a procedure's heading and its command", "write proc {1}(...) ~ begin ... end", file},
    {") -> NAME", "a function's result follows ':'", "write ): {2} ~"},
    {"array [ INT .. INT ] of ANY", "an array's type gives only its length, and its indices start at 0", "write array {count:{2}:{4}} of {type:{7}}"},
    {"array INT .. INT of ANY", "an array's type gives only its length, and its indices start at 0", "write array {count:{1}:{3}} of {type:{5}}"},
    {"array [ INT ] of ANY", "an array's length has no brackets", "write array {2} of {type:{5}}"},
    {"array [ ... ]", "an array's type gives only its length, and its indices start at 0", "write the length as a number, without brackets"},
    {"array @of ANY", "an array's type needs its length", "write it as in array 10 of {type:{2}}"},
    {": ANY [ INT ]", "this is how C writes an array's type", "write array {3} of {1}"},
    {"var NAME , NAME : VALUE", "each variable has its own 'var'", "write var {1}: {5}; var {3}: {5}"},
    {"var NAME , NAME ... : VALUE", "each variable has its own 'var'", "write var {1}: {6}; var {3}: {6}; and so on"},
    {"~int|integer|long", "Triangle has no '{0}'", "the type is called 'Integer'"},
    {"~bool|boolean", "Triangle has no '{0}'", "the type is called 'Boolean'"},
    {": ~char", "Triangle has no 'char'", "the type is called 'Char'"},
    {"~String|string|str", "Triangle has no strings", "use an array of Char"},
    {": ~Real|real|Float|float|Double|double", "Triangle has no reals", "use Integer, scaled if you need fractions"},
    {"~True|False|TRUE|FALSE", "Triangle has no '{0}'", "write {lower:{0}}"},

    // Commands.
    {"^ ~print|println|printf|write|writeln|puts ( STRING|CHAR )", "Triangle has no '{0}'", "call put once for each of the characters {characters:{2}}, and puteol() to end the line"},
    {"^ ~print|println|write|writeln ( VALUE )", "Triangle has no '{0}'", "write putint({2}) for a number or put({2}) for a character, and puteol() to end the line"},
    {"^ ~read|readln|input ( VARIABLE )", "Triangle has no '{0}'", "write getint(var {2}) for a number, or get(var {2}) for a character"},
    {"^ ~print|println|printf|write|writeln|puts|System|cout|console", "Triangle has no '{0}'", "write putint(n) for a number, put(c) for a character, and puteol() to end the line"},
    {"^ ~read|readln|scanf|input|cin", "Triangle has no '{0}'", "write getint(var n) for a number, and get(var c) for a character"},
    {"VARIABLE := getint|get|input|read (", "reading is a command, and gives no value", "write {2:getint|get|getint|getint}(var {0})", line, "name-kind"},
    {"^ ~for ANY", "Triangle has no 'for'", "count with a loop: while i < n do begin ...; i := i + 1 end", file},
    {"^ ~do ... while", "Triangle has no loop that tests last", "test first: while CONDITION do COMMAND", file},
    {"^ ~case|switch ANY", "Triangle has no '{0}'", "use 'if' and 'else if'", file},
    {"^ putint|put|getint|get NAME|INT|CHAR", "a call has parentheses around its arguments", "write {0}({1})"},
    {"^ NAME ( ... ) :=", "an index stands in square brackets", "write {0}[{2}]"},
    {":=|~ { INT|CHAR", "an array's values stand in square brackets", "write it as in [1, 2, 3]"},
    {"^ ~inc|dec ( VARIABLE", "Triangle has no '{0}'", "write {2} := {2} {0:+|-} 1"},
    {"^ ~putchar|getchar|putln|newline|putInteger|printint (", "Triangle has no '{0}'", "write {0:put|get|puteol|puteol|putint|putint}"},
    {"^ ~exit|halt", "Triangle has no '{0}'", "put the rest of the program in an 'else'"},
    {"? ... :", "Triangle has no '? :'", "write if CONDITION then VALUE else VALUE"},
    {"^ ~repeat", "Triangle has no 'repeat'", "test first: while CONDITION do COMMAND", file},
    {"^ ~elif|elsif|elseif ANY", "Triangle has no '{0}'", "write 'else if'", file},
    {"^ ~break|continue", "Triangle has no '{0}'", "make the loop's condition false instead"},
    {"^ ~endif|fi|endwhile|od|done", "Triangle has no '{0}'", "remove it; several commands are grouped with 'begin' and 'end'"},
    {"^ if ... @do", "the condition of an 'if' is followed by 'then'", "write 'then' in place of 'do'", file},
    {"^ while ... @then", "the condition of a 'while' is followed by 'do'", "write 'do' in place of 'then'", file},
    {"^ if ... ~{|:", "the condition is followed by 'then'", "write if CONDITION then COMMAND else COMMAND", file},
    {"^ while ... ~{|:", "the condition is followed by 'do'", "write while CONDITION do COMMAND", file},
    {"^ while ... ) begin", "the condition is followed by 'do'", "write 'do' before 'begin'"},

    // Operators.
    {"VARIABLE ~++", "Triangle has no '++'", "write {0} := {0} + 1"},
    {"VARIABLE ~--", "Triangle has no '--'", "write {0} := {0} - 1"},
    {"VARIABLE ~+=|-=|*= VALUE", "Triangle has no '{1}'", "write {0} := {0} {1:+|-|*} {operand:{2}}"},
    {"~==", "Triangle has no '=='", "compare with ="},
    {"NAME|INT|CHAR|)|] != NAME|INT|CHAR|(|- ... $", "Triangle has no '!=', and '!' starts a comment", "'not equal' is \\=", file},
    {"~<>|/=", "Triangle has no '{0}'", "'not equal' is \\="},
    {"= <", "Triangle has no '=<'", "write <="},
    {"= >", "Triangle has no '=>'", "write >="},
    {"~&&|&|and", "Triangle has no '{0}'", "'and' is /\\, as in (a < b) /\\ (b < c)"},
    {"~||", "Triangle has no '||'", "'or' is \\/, as in (a < b) \\/ (b < c)"},
    {"~or", "Triangle has no 'or'", "'or' is \\/, as in (a < b) \\/ (b < c)"},
    {"~not ANY", "Triangle has no 'not'", "'not' is \\, as in \\(a < b)"},
    {"~%|mod", "Triangle has no '{0}'", "for the remainder, write //"},
    {"~div", "Triangle has no 'div'", "write /"},
    {"OPERAND ~**|^ 2|3", "Triangle has no '{1}'", "for a power, multiply: {0} * {0}{2:| * {0}}"},
    {"ANY ~**|^ ANY", "Triangle has no '{1}'", "for a power, multiply in a loop"},
    {"~abs|sqrt|pow|min|max|len|length (", "'{0}' is not declared, and Triangle has no such function", "declare it yourself with func"},
    {"^ MISSPELT NAME|INT|CHAR", "'{0}' is not a keyword", "did you mean '{keyword:{0}}'?", file},
    {"^ MISSPELT $", "'{0}' is not a keyword", "did you mean '{keyword:{0}}'?", file},
    // Hints for errors that have none.
    {"@putint|put|getint|get (", "{message}", "call {0} once for each value", line, "argument-count"},
    {"@ANY (", "{message}", "pass one value for each parameter of '{0}'", line, "argument-count"},
    {"( VALUE @;|then|do|end|else", "{message}", "add ')' before this"},
    {"+|-|*|/|:= @;|)|end|in|else", "{message}", "write a value after the '{0}'"},
    {"+|-|*|/|:= $", "{message}", "write a value after the '{0}'"},
    {") @NAME|putint|put|puteol|getint|get (|:=", "{message}", "add ';' before this command"},
};
// clang-format on

}  // namespace

Pitfalls pitfalls(const Course&) {
  return {.rows = {std::begin(known_pitfalls), std::end(known_pitfalls)},
          .types = {{"int", "Integer"},
                    {"integer", "Integer"},
                    {"Integer", "Integer"},
                    {"char", "Char"},
                    {"Char", "Char"},
                    {"bool", "Boolean"},
                    {"boolean", "Boolean"},
                    {"Boolean", "Boolean"}},
          .comment = "!"};
}

}  // namespace pauta::triangle
