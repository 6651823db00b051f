#include "lang/oviedo/syntax/pitfalls.h"

#include "support/text.h"

namespace pauta::oviedo {
namespace {

using enum Pitfall::Reach;

// clang-format off
constexpr Pitfall shared_pitfalls[] = {
    // The frame of a program.
    {"^ # define NAME ANY", "{title} has no '#define'", "write {3} wherever you use {2}, or keep it in a global variable"},
    {"^ # include|pragma", "{title} has no '#{1}'", "remove this line; there are no libraries"},
    {"^ ~import|using|package|from|require NAME|STRING", "{title} has no '{0}'", "remove this line; there are no libraries"},
    {"^ ~public|class ... NAME {|:", "{title} has no classes", "a program is variables and functions, and starts at {main}", file},
    {"^ ~public|private|static|final|const|unsigned|signed|extern|export ANY", "{title} has no '{0}'", "remove it; a variable is defined as in '{variable}'"},
    {"^ ~typedef|enum|interface|type|union NAME|struct|int|char|double|{", "{title} has no '{0}'", "write the type itself in each definition"},
    {"^ if __name__", "the program starts at 'main' by itself", "remove this test and the call", file},

    {"^ MISCASED =|[|."},
    {"^ MISCASED ( ... ) {", "'{0}' is not a keyword, since capital letters count", "write it in lower case", indented_lines},
    {"^ MISCASED ANY", "'{0}' is not a keyword, since capital letters count", "write it in lower case", indented_lines},
    {"^ -- NAME NAME", "'--' starts no comment in {title}", "a comment starts with '{comment}'"},
    // Definitions.
    {"^ NAME , NAME ... =", "{title} assigns one variable at a time", "write an assignment for each"},
    {"^ ~global|nonlocal NAME", "{title} has no '{0}'", "remove this; a function can already assign a global variable"},
    {"^ ~delete|del|free NAME|(", "{title} has no '{0}'", "remove this; a variable lasts until its function returns"},
    {"~lambda NAME", "{title} has no 'lambda'", "define a function, as in '{function}'"},
    {"^ ~def|function|func|fun|fn NAME (", "a function doesn't start with '{0}' in {title}", "write it as in '{function}'", indented_lines},
    {"^ void NAME (", "this is how C starts a function", "in {title}, one with no result is written as in '{procedure}'", indented_lines},
    {"^ int|char|double|float NAME (", "this is how C starts a function", "in {title}, write it as in '{function}'", indented_lines},
    {"main ( void )", "{title} has no 'void' among the parameters", "write {main}"},
    {"^ int|char|double|float NAME [ INT ]", "this is how C defines an array", "in {title}, write it as in '{array}'"},
    {"^ int|char|double|float NAME ;|,|=", "this is how C defines a variable", "in {title}, write it as in '{variable}'"},
    {"^ ~var|let|auto NAME", "a definition doesn't start with '{0}' in {title}", "write it as in '{variable}'"},
    {"^ NAME := ANY", "{title} has no ':='", "define the variable as in '{variable}', and assign with '='"},
    {"(|, int|char|double|float NAME ,|)", "a parameter's name comes before its type", "write it as in '{function}'"},
    {"[ ] int|char|double|float|number|float32", "an array's type needs its length", "write it as in '{array}'"},
    {"[ INT ] of", "an array's type has no 'of'", "write it as in '{array}'"},
    {"* int|char|double|float|number|float32", "{title} has no pointers", "share a value through a global variable, or return it"},
    {"~new NAME|int|double|char", "{title} has no 'new'", "an array or a struct exists once it is defined, as in '{array}'"},
    {"int|char|double|float * NAME", "{title} has no pointers", "share a value through a global variable, or return it"},
    {"NAME -> NAME", "{title} has no pointers, and no '->'", "write {0}.{2}"},

    // Types and constants.
    {"( ~long|short|byte )", "{title} has no '{1}'", "use 'int'"},
    {"HEX", "{title} has no hexadecimal numbers", "write the number in decimal"},
    {"^ int|char|double|var|let SUFFIXED", "a name cannot start with a digit", "start it with a letter"},
    {"SUFFIXED", "a number has no letters or '_' in it", "write only its digits, as in 1000 or 1.5; a product needs its '*'"},
    {"` ...", "{title} has no strings", "write the characters one by one, as in 'h', 'i'", line},
    {"= [ ... ]", "{title} has no lists of values", "assign the array's elements one by one"},
    {"= ~{ ... }", "{title} has no lists of values", "assign the array's elements one by one"},
    {"[ ... : ... ]", "{title} has no slices", "copy the elements one by one, in a loop"},
    {"~float|double|real|number|float32|float64", "{title} has no '{0}'", "its real type is '{real}'"},
    {"~long|short|byte|integer|Integer|Int|int32", "{title} has no '{0}'", "use 'int'"},
    {"~bool|boolean|Boolean", "{title} has no '{0}'", "use an int, with 0 for false"},
    {"~true|false|True|False", "{title} has no '{0}'", "{truth}"},
    {"~string|String|str", "{title} has no strings", "use an array of char"},
    {"~null|NULL|nil|None|undefined", "{title} has no '{0}' as a value", "use a number, such as 0"},
    {"[ ANY , ANY ]", "an index has one value", "write one pair of brackets for each, as in m[{1}][{3}]"},
    {"=|+|-|*|/ INT , INT", "a real is written with a point, not a comma", "write {1}.{3}"},

    // Input and output.
    {"^ System . out . ANY", "{title} has no 'System.out'", "write it as in '{output}'"},
    {"^ fmt|Console . Scan|Scanf|Scanln|Read|ReadLine", "{title} has no '{0}.{2}'", "write it as in '{input}'"},
    {"read|input ... & NAME", "{title} has no addresses, and no '&'", "write it as in '{input}'"},
    {"<< endl", "{title} has no 'endl'", "write the character '\\n', after a comma"},
    {"= NAME . nextInt|nextDouble|nextLine|readLine (", "reading is a statement in {title}, and gives no value", "write it as in '{input}'"},
    {"CHAR CHAR", "values have commas between them", "write {0}, {1}"},
    {"^ console|fmt|Console . ANY", "{title} has no '{0}.{2}'", "write it as in '{output}'", line},
    {"^ cout|std ... <<", "{title} has no 'cout'", "write it as in '{output}'"},
    {"^ cin|std ... >>", "{title} has no 'cin'", "write it as in '{input}'"},
    {"^ ~write|writeln|print|println|printsp|printf|puts|log|echo|putchar|alert", "{title} has no '{0}'", "write it as in '{output}'"},
    {"= input|read|readln|prompt|getchar|gets|scanf (", "reading is a statement in {title}, and gives no value", "write it as in '{input}'"},
    {"= int|float ( input (", "reading is a statement in {title}, and gives no value", "write it as in '{input}'"},
    {"^ ~read|readln|input|scanf|Scanner", "{title} has no '{0}'", "write it as in '{input}'"},
    {"^ write|print|log|puts|println|printsp ( ... ,", "'{0}' is not a function, so its values have no parentheses around them", "write it as in '{output}'"},
    {"^ read|input ( ... ,", "'{0}' is not a function, so its variables have no parentheses around them", "write it as in '{input}'"},

    // Comparisons. They come before the row that takes any '=' in a condition for an assignment.
    {"== =", "{title} has no '==='", "write '=='"},
    {"!= =", "{title} has no '!=='", "write '!='"},
    {"< int|char|double|float|number > ANY", "this is not how {title} casts", "write {cast}"},
    {"= <", "'=<' is not an operator", "write '<='"},
    {"= >", "'=>' is not an operator", "write '>='"},
    {"^ if|while ... = !", "'=!' is not an operator", "write '!='"},
    {"ANY ~is ANY", "{title} has no 'is'", "compare with '==' or '!='"},
    {"^ if|while ... NAME in NAME", "{title} has no test for 'in'", "compare with each element, in a loop"},
    // Statements.
    {"^ ~for|foreach ( ANY", "{title} has no '{0}'", "count with a loop, as in '{while}'"},
    {"^ ~for NAME in|:=|=|<|,", "{title} has no 'for'", "count with a loop, as in '{while}'", indented_lines},
    {"^ ~do|repeat $", "{title} has no '{0}' loop", "test first, as in '{while}'", file},
    {"^ ~do|repeat|loop {", "{title} has no '{0}' loop", "test first, as in '{while}'", indented_lines},
    {"^ ~until|unless ( ... ) {", "{title} has no '{0}'", "negate the condition with '!', in a 'while' or an 'if'", indented_lines},
    {"^ ~until|unless ANY", "{title} has no '{0}'", "negate the condition with '!', in a 'while' or an 'if'", indented_lines},
    {"~endif|endwhile|fi|od", "{title} has no '{0}'", "write it as in '{if}'", file},
    {"^ ~begin", "{title} has no 'begin'", "write a block as in '{if}'", file},
    {"^ ~exit (", "{title} has no 'exit'", "the program ends when 'main' does, so put the rest in an 'else'"},
    {"^ if|while ( ... ) ;", "a ';' after the condition leaves the '{0}' without its body", "remove it", file},
    {"} ; else", "a ';' parts the 'else' from its 'if'", "remove it"},
    {"= ... if ... else", "{title} has no 'if' within an expression", "assign in each branch of an 'if'"},
    {"^ ~switch|match ( ... ) {", "{title} has no '{0}'", "use 'if' and 'else'", file},
    {"^ ~switch|match ANY", "{title} has no '{0}'", "use 'if' and 'else'", indented_lines},
    {"^ ~elif|elsif|elseif ANY", "{title} has no '{0}'", "{else_if}", indented_lines},
    {"^ ~break|continue ;|}", "{title} has no '{0}'", "{break}"},
    {"^ ~break|continue $", "{title} has no '{0}'", "{break}"},
    {"^ ~pass $", "{title} has no 'pass'", "leave the block empty"},
    {"^ ~pass ;|}", "{title} has no 'pass'", "leave the block empty"},
    {"^ ~try|throw|raise|goto ANY", "{title} has no '{0}'", "test for the case with 'if'", indented_lines},
    {"^ if|while ... ~then", "{title} has no 'then'", "write it as in '{if}'", indented_lines},
    {"^ if|while ... =", "'=' assigns, and is not a comparison", "to compare, write '=='"},

    // Operators and functions.
    {"NAME ~++", "{title} has no '++'", "write {0} = {0} + 1"},
    {"NAME ~--", "{title} has no '--'", "write {0} = {0} - 1"},
    {"~++", "{title} has no '++'", "write x = x + 1"},
    {"~-- NAME", "{title} has no '--'", "write {1} = {1} - 1"},
    {"~+=|-=|*=|/=|%=", "{title} has no '{0}'", "name the variable twice, as in x = x + 1"},
    {"~and", "{title} has no 'and'", "write '&&'"},
    {"~or", "{title} has no 'or'", "write '||'"},
    {"~not ANY", "{title} has no 'not'", "write '!', as in !(a < b)"},
    {"~mod", "{title} has no 'mod'", "write '%'"},
    {"ANY ~xor ANY", "{title} has no 'xor'", "for two truth values, write '!='"},
    {"=|(|, + ANY", "{title} has no '+' as a sign", "remove it"},
    {"=|+|-|*|/ INT|REAL (|NAME", "an operator is missing after '{1}'", "for a product, write '*'"},
    {"~div", "{title} has no 'div'", "'/' on two ints gives an int"},
    {"~<>", "{title} has no '<>'", "write '!='"},
    {"ANY ~**|^ ANY", "{title} has no '{1}'", "for a power, multiply: x * x"},
    {"ANY ~<<|>> ANY", "{title} has no shifts", "multiply or divide by a power of 2"},
    {"~? ... :", "{title} has no '? :'", "assign in each branch of an 'if'"},
    {"(|, ~& NAME", "{title} has no addresses, and no '&'", "pass the value, and return the result"},
    {"( int|char|double|float|number|float32 ) ANY", "this is how C casts", "in {title}, write {cast}"},
    {"int|char|double|float|number (", "'{0}' is not a function", "to convert a value, write {cast}"},
    {"~as int|char|double|float|number", "this is how TypeScript casts", "in {title}, write {cast}"},
    {"~ord|chr|round|floor|trunc|parseInt|parseFloat|Number|atoi (", "{title} has no '{0}'", "convert with a cast: {cast}"},
    {"~len|sizeof|length|size (", "{title} has no '{0}'", "an array's length is fixed, so write the number"},
    {". push|append|add|pop|insert|remove (", "an array has no '{1}', since its length is fixed", "keep a count of the elements in use, and assign v[count]"},
    {"~Integer|Double . NAME (", "{title} has no '{0}.{2}'", "convert with a cast: {cast}"},
    {"^ ~this|self .", "{title} has no classes, and no '{0}'", "write only the variable's name"},
    {"NAME . length", "an array has no 'length'", "its length is fixed, so write the number", line, "not-a-struct"},
    {"~abs|fabs|sqrt|pow|min|max|sum|rand|random|range|strlen|toupper|tolower|isdigit|sorted|assert (", "'{0}' is not defined, and {title} has no library", "define the function yourself, above its first use"},
    {"~Math|math . NAME", "{title} has no library", "define the function '{2}' yourself, above its first use"},
    {"^ NAME NAME ;", "this is how C defines a variable", "in {title}, write it as in '{variable}'"},
    {"NAME . NAME (", "{title} has no methods", "define a function, and call it as in {2}(...)"},
};
// clang-format on

// One of the syntax's forms on one line, as the course spells it.
std::string example_of(std::string_view form, std::initializer_list<const char*> parts,
                       const char* name, const Syntax& syntax, const Course& course) {
  generate::Spelling spelling = {{"indent", ""}};
  for (const Variation& each : syntax.forms.variations)
    spelling.insert(each.ways[0].begin(), each.ways[0].end());
  generate::Node node = generate::text(replace_all(replace_all(form, "NAME", name), "TYPE", "int"));
  for (const char* part : parts) node.parts.push_back(generate::text(part));
  const std::string text = generate::print(node, spelling, course.words).source;
  const std::vector<std::string_view> words = words_of(text);
  return join({words.begin(), words.end()}, " ");
}

}  // namespace

Pitfalls pitfalls_of(const Syntax& syntax, const Course& course) {
  const Forms& forms = syntax.forms;
  const std::string end(syntax.terminator());
  const auto example = [&](std::string_view form, std::initializer_list<const char*> parts,
                           const char* name = "n") {
    return example_of(form, parts, name, syntax, course);
  };
  const std::string parameter = example(forms.parameter, {"int"});
  Pitfalls table{syntax.pitfalls};
  table.rows.insert(table.rows.end(), std::begin(shared_pitfalls), std::end(shared_pitfalls));
  table.comment = syntax.has_hash_comments ? "#" : "//";
  table.words = {{"comment", std::string(table.comment)},
                 {"real", std::string(course.word(syntax.keyword(TokenKind::kw_real)))},
                 {"main", std::string(syntax.hints.main)},
                 {"array", std::string(syntax.hints.array)},
                 {"variable", example(forms.variable, {"int"}) + end},
                 {"function", example(forms.function, {parameter.c_str(), "", "..."}, "f")},
                 {"procedure", example(forms.procedure, {parameter.c_str(), "", "..."}, "f")},
                 {"if", example(forms.when, {"a > b", "..."})},
                 {"while", example(forms.loop, {"i < n", "..."})},
                 {"cast", example(forms.cast, {"x"})},
                 {"output", example(forms.write, {"a, b"}) + end},
                 {"input", example(forms.read, {"a"}) + end},
                 {"else_if", syntax.rules.has_bare_bodies
                                 ? "write 'else if'"
                                 : "put a second 'if' inside the block of the 'else'"},
                 {"break", course.has("switch")
                               ? "a case ends without it, and a loop when its condition is false"
                               : "make the loop's condition false instead"},
                 {"truth", course.has("boolean") ? "write 'true' or 'false'"
                                                 : "use an int: 1 is true, and 0 is false"}};
  return table;
}

}  // namespace pauta::oviedo
