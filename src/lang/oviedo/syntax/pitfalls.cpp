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
    {"^ ~package|namespace|module|program NAME", "{title} has no '{0}'", "remove this line; a program is one file, with no heading"},
    {"^ ~import (", "{title} has no 'import'", "remove it and its list; there are no libraries", file},
    {"^ ~import|using|from|require|uses NAME|STRING|{|*", "{title} has no '{0}'", "remove this line; there are no libraries"},
    {"^ @main ( ) ;", "the program starts at 'main' by itself", "remove this call"},
    {"^ @main ( ) $", "the program starts at 'main' by itself", "remove this call"},
    {"main ( String|int|char|args|argc ... )", "'main' has no parameters in {title}", "write {main}", line, "undefined-type"},
    {"^ ~public|class ... NAME {|:", "{title} has no classes", "a program is variables and functions, and starts at {main}", file},
    {"^ ~const|final TYPE NAME = VALUE", "{title} has no constants", "define a variable, {define:{2}:{type:{1}}} and assign it in a statement: {2} = {4}{end}"},
    {"^ ~const|final NAME = ANY", "{title} has no constants", "define a variable, {define:{1}:{type:{3}}} and assign it in a statement"},
    {"^ ~public|private|static|final|const|unsigned|signed|extern|export ANY", "{title} has no '{0}'", "remove '{0}'"},
    {"^ ~typedef|enum|interface|type|union NAME|struct|int|char|double|{", "{title} has no '{0}'", "write the type itself in each definition"},
    {"^ if __name__", "the program starts at 'main' by itself", "remove this test and the call", file},

    {"^ MISCASED =|[|."},
    {"^ MISCASED ( ... ) {", "'{0}' is not a keyword, since capital letters count", "write it in lower case: {lower:{0}}", indented_lines},
    {"^ MISCASED ANY", "'{0}' is not a keyword, since capital letters count", "write it in lower case: {lower:{0}}", indented_lines},
    {"^ -- NAME NAME", "'--' starts no comment in {title}", "a comment starts with '{comment}'"},
    // Definitions.
    {"^ NAME , NAME ... =", "{title} assigns one variable at a time", "write an assignment for each"},
    {"^ ~global|nonlocal NAME", "{title} has no '{0}'", "remove this; a function can already assign a global variable"},
    {"^ ~delete|del|free NAME|(", "{title} has no '{0}'", "remove this; a variable lasts until its function returns"},
    {"~lambda NAME", "{title} has no 'lambda'", "define a function, as in '{function:f:int}'"},
    {"^ ~def|function|func|fun|fn main (", "a function doesn't start with '{0}' in {title}", "write {main}", indented_lines},
    {"^ ~def|function|func|fun|fn|procedure NAME (", "a function doesn't start with '{0}' in {title}", "write it as in '{function:{1}:int}'", indented_lines},
    {"^ void main (", "this is how C starts a function", "in {title}, write {main}", indented_lines},
    {"^ int main (", "this is how C starts a function", "in {title}, write {main}", indented_lines},
    {"^ void NAME (", "this is how C starts a function", "in {title}, one with no result is written as in '{procedure:{1}}'", indented_lines},
    {"^ int|char|double|float NAME (", "this is how C starts a function", "in {title}, write it as in '{function:{1}:{type:{0}}}'", indented_lines},
    {"NAME ( void )", "{title} has no 'void' among the parameters", "leave the parentheses empty: {0}()"},
    {"void|def|function|func NAME @{|:|do", "a function has parentheses, even without parameters", "write {1}()"},
    {"( ... TYPE @= ... )", "a parameter has no default value in {title}", "remove it, and pass the value in each call"},
    {"^ int|char|double|float NAME [ INT ]", "this is how C defines an array", "in {title}, write {define:{1}:{array_of:{3}:{type:{0}}}}"},
    {"^ int|char|double|float NAME =", "this is how C defines a variable", "in {title}, write {define:{1}:{type:{0}}} and assign it in a statement"},
    {"^ int|char|double|float NAME ;|,", "this is how C defines a variable", "in {title}, write {define:{1}:{type:{0}}}"},
    {"^ var|let TYPE NAME", "a variable's name comes before its type", "write {define:{2}:{type:{1}}}"},
    {"^ ~var|let|auto NAME :|:: TYPE", "a definition doesn't start with '{0}' in {title}", "write {define:{1}:{type:{3}}}"},
    {"^ ~var|let|auto NAME = INT|REAL|CHAR", "a definition doesn't start with '{0}' in {title}", "write {define:{1}:{type:{3}}} and assign it in a statement"},
    {"NAME @[ INT ] :|:: TYPE", "an array's length is part of its type", "write {define:{0}:{array_of:{2}:{type:{5}}}}"},
    {"^ ~var|let|auto NAME", "a definition doesn't start with '{0}' in {title}", "write it as in '{define:{1}:int}'"},
    {"^ VARIABLE := VALUE", "{title} has no ':='", "assign with '=': {0} = {2}{end}"},
    {"^ VARIABLE < - VALUE", "{title} has no '<-'", "assign with '=': {0} = {3}{end}"},
    {"=|+|-|*|/ NAME ( @int|char|double|float NAME", "an argument has no type before it", "write only {4}"},
    {"(|, int|char|double|float NAME ,|)", "a parameter's name comes before its type", "write {parameter:{2}:{type:{1}}}"},
    {") @-> TYPE", "a function's result doesn't follow '->' in {title}", "write it as in '{function:f:{type:{2}}}'", indented_lines},
    {"[ ] TYPE", "an array's type needs its length", "write it as in {array_of:10:{type:{2}}}"},
    {"[ INT ] of TYPE", "an array's type has no 'of'", "write {array_of:{1}:{type:{4}}}"},
    {"array [ INT .. INT ] of TYPE", "an array's type gives only its length, and its indices start at 0", "write {array_of:{count:{2}:{4}}:{type:{7}}}"},
    {"* int|char|double|float|number|float32", "{title} has no pointers", "share a value through a global variable, or return it"},
    {"~new NAME|int|double|char", "{title} has no 'new'", "an array or a struct exists once it is defined, as in '{array}'"},
    {"int|char|double|float * NAME", "{title} has no pointers", "share a value through a global variable, or return it"},
    {"NAME -> NAME", "{title} has no pointers, and no '->'", "write {0}.{2}"},

    // Types and constants.
    {"VARIABLE = int|float ( input (", "reading is a statement in {title}, and gives no value", "replace it with: {read:{0}}"},
    {"( TYPE ) OPERAND", "this is how C casts", "in {title}, write {cast:{type:{1}}:{3}}"},
    {"< TYPE > OPERAND", "this is not how {title} casts", "write {cast:{type:{1}}:{3}}"},
    {"@TYPE ( VALUE )", "'{0}' is not a function", "to convert a value, write {cast:{type:{0}}:{2}}"},
    {"OPERAND @~as TYPE", "this is how TypeScript casts", "in {title}, write {cast:{type:{2}}:{0}}"},
    // These are also common names of variables.
    {"^ number|real|str|string|byte|long|short|integer =|["},
    {"=|+|-|*|/|<|>|==|write|print|read|input|log|puts|in|return @number|real|str|string|byte|long|short|integer"},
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
    {"~true|false|True|False", "{title} has no '{0}'", "write {0:{true}|{false}|{true}|{false}}"},
    {"~string|String|str", "{title} has no strings", "use an array of char"},
    {"~null|NULL|nil|None|undefined", "{title} has no '{0}' as a value", "use a number, such as 0"},
    {"[ ANY , ANY ]", "an index has one value", "write one pair of brackets for each, as in m[{1}][{3}]"},
    {"=|+|-|*|/ INT , 000", "a number has no commas in it", "write {1}000"},
    {"=|+|-|*|/ INT @, INT", "a real is written with a point, not a comma", "write {1}.{3}"},

    // Input and output.
    {"^ System . out . print|println ( VALUES )", "{title} has no 'System.out'", "replace it with: {write:{6}}"},
    {"^ System . out . ANY", "{title} has no 'System.out'", "write it as in '{output}'"},
    {"^ console|fmt|Console|IO . log|Print|Println|Write|WriteLine|puts|write ( VALUES )", "{title} has no '{0}.{2}'", "replace it with: {write:{4}}"},
    {"^ fmt . Scan|Scanln ( VALUES )", "{title} has no 'fmt.{2}'", "replace it with: {read:{4}}"},
    {"^ ~scanf ( STRING , VALUES )", "{title} has no 'scanf'", "replace it with: {read:{4}}"},
    {"^ ~printf ( STRING , VALUES )", "{title} has no 'printf'", "replace it with: {write:{4}} and put any text among the values as characters, such as '\\n'"},
    {"^ cout << VALUES", "{title} has no 'cout'", "replace it with: {write:{2}}"},
    {"^ cin >> VALUES", "{title} has no 'cin'", "replace it with: {read:{2}}"},
    {"^ fmt|Console . Scan|Scanf|Scanln|Read|ReadLine", "{title} has no '{0}.{2}'", "write it as in '{input}'"},
    {"read|input ... & VARIABLE", "{title} has no addresses, and no '&'", "remove the '&' before {3}"},
    {"<< endl", "{title} has no 'endl'", "write the character '\\n', after a comma"},
    {"VARIABLE = NAME . nextInt|nextDouble|nextLine|readLine|ReadLine|gets (", "reading is a statement in {title}, and gives no value", "replace it with: {read:{0}}"},
    {"CHAR CHAR", "values have commas between them", "write {0}, {1}"},
    {"^ console|fmt|Console . ANY", "{title} has no '{0}.{2}'", "write it as in '{output}'", line},
    {"^ cout|std ... <<", "{title} has no 'cout'", "write it as in '{output}'"},
    {"^ cin|std ... >>", "{title} has no 'cin'", "write it as in '{input}'"},
    {"^ ~write|writeln|print|println|printsp|printf|puts|log|echo|putchar|alert ( VALUES )", "{title} has no '{0}'", "replace it with: {write:{2}}"},
    {"^ ~write|writeln|print|println|printsp|printf|puts|log|echo|putchar|alert VALUES", "{title} has no '{0}'", "replace it with: {write:{1}}"},
    {"^ ~write|writeln|print|println|printsp|printf|puts|log|echo|putchar|alert", "{title} has no '{0}'", "write it as in '{output}'"},
    {"VARIABLE = input|read|readln|prompt|getchar|gets|scanf (", "reading is a statement in {title}, and gives no value", "replace it with: {read:{0}}"},
    {"^ ~read|readln|input ( VARIABLE )", "{title} has no '{0}'", "replace it with: {read:{2}}"},
    {"^ ~read|readln|input VARIABLE", "{title} has no '{0}'", "replace it with: {read:{1}}"},
    {"^ ~read|readln|input|scanf|Scanner", "{title} has no '{0}'", "write it as in '{input}'"},
    {"^ print ( VALUE , end|sep =", "'print' has no '{4}', and writes nothing between or after its values", "replace it with: {write:{2}}"},
    {"^ write|print|log|puts|println|printsp ( VALUE , VALUES )", "'{0}' is not a function, so its values have no parentheses around them", "replace it with: {0} {characters:{2}, {4}}{end}"},
    {"^ write|print|log|puts|println|printsp ( STRING )", "{title} has no strings", "replace it with: {0} {characters:{2}}{end}"},
    {"^ read|input ( VALUE , VALUES )", "'{0}' is not a function, so its variables have no parentheses around them", "replace it with: {0} {2}, {4}{end}"},
    {"f STRING", "{title} has no strings", "list the values and the characters, as in n, ' ', 'm'"},
    {"@QUOTED", "a character stands in single quotes, and {title} has no strings", "write {characters:{0}}"},
    {"= @STRING", "{title} has no strings", "use an array of char, and assign its elements one by one"},
    {"@STRING", "{title} has no strings", "write the characters one by one: {characters:{0}}"},

    // Comparisons. They come before the row that takes any '=' in a condition for an assignment.
    {"== =", "{title} has no '==='", "write '=='"},
    {"!= =", "{title} has no '!=='", "write '!='"},
    {"= <", "'=<' is not an operator", "write '<='"},
    {"= >", "'=>' is not an operator", "write '>='"},
    {"^ if|while ... = !", "'=!' is not an operator", "write '!='"},
    {"~is not ANY", "{title} has no 'is not'", "write '!='"},
    {"ANY ~is ANY", "{title} has no 'is'", "write '=='"},
    {"^ if|while ... NAME in NAME", "{title} has no test for 'in'", "compare with each element, in a loop"},
    // Statements.
    {"^ ~for|foreach ( ANY", "{title} has no '{0}'", "count with a loop, as in '{while}'"},
    {"^ ~for NAME in|:=|=|<|,", "{title} has no 'for'", "count with a loop, as in '{while}'", indented_lines},
    {"^ if|while ( ... ) @~do|then", "no '{4}' follows a condition in {title}", "remove '{4}'", indented_lines},
    {"^ ~do|repeat $", "{title} has no '{0}' loop", "test first, as in '{while}'", file},
    {"^ ~do|repeat|loop {", "{title} has no '{0}' loop", "test first, as in '{while}'", indented_lines},
    {"^ ~until|unless ( ... ) {", "{title} has no '{0}'", "negate the condition with '!', in a 'while' or an 'if'", indented_lines},
    {"^ ~until|unless ANY", "{title} has no '{0}'", "negate the condition with '!', in a 'while' or an 'if'", indented_lines},
    {"^ ~endif|endwhile|endfor|endfunction|fi|od|done|wend|end ;|}", "{title} has no '{0}'", "{close}", blocks, "unclosed-brace"},
    {"^ ~endif|endwhile|endfor|endfunction|fi|od|done|wend|end $", "{title} has no '{0}'", "{close}", blocks, "unclosed-brace"},
    {"^ ~begin", "{title} has no 'begin'", "write a block as in '{if}'", file},
    {"^ ~exit (", "{title} has no 'exit'", "the program ends when 'main' does, so put the rest in an 'else'"},
    {"^ if|while ( VALUE ) @&&", "the whole condition stands in one pair of parentheses", "add '(' after '{0}', and ')' at the end of the condition", indented_lines},
    {"^ if|while ( VALUE ) @||", "the whole condition stands in one pair of parentheses", "add '(' after '{0}', and ')' at the end of the condition", indented_lines},
    {"^ if|while ( ... ) ;", "a ';' after the condition leaves the '{0}' without its body", "remove it", file},
    {"} ; else", "a ';' parts the 'else' from its 'if'", "remove the ';'"},
    {"} @; $ else", "a ';' parts the 'else' from its 'if'", "remove the ';'", file},
    {"} @;", "no ';' follows the '}' of a block", "remove the ';'"},
    {"else ( ... ) @{", "an 'else' has no condition", "{else_if}", file},
    {"= ... if ... else", "{title} has no 'if' within an expression", "assign in each branch of an 'if'"},
    {"^ ~switch|match ( ... ) {", "{title} has no '{0}'", "use 'if' and 'else'", file},
    {"^ ~switch|match ANY", "{title} has no '{0}'", "use 'if' and 'else'", indented_lines},
    {"^ ~elif|elsif|elseif ( ... ) {", "{title} has no '{0}'", "{else_if}", file},
    {"^ ~elif|elsif|elseif ANY", "{title} has no '{0}'", "{else_if}", blocks, "unclosed-brace"},
    {"^ ~break|continue ;|}", "{title} has no '{0}'", "{break}"},
    {"^ ~break|continue $", "{title} has no '{0}'", "{break}"},
    {"^ ~pass $", "{title} has no 'pass'", "leave the block empty"},
    {"^ ~pass ;|}", "{title} has no 'pass'", "leave the block empty"},
    {"^ ~try|throw|raise|goto ANY", "{title} has no '{0}'", "test for the case with 'if'", indented_lines},
    {"^ if|while ... ~then", "{title} has no 'then'", "write it as in '{0:{if}|{while}}'", indented_lines},
    {"^ if|while ... @=", "'=' assigns, and is not a comparison", "to compare, write '=='"},

    // Operators and functions.
    {"VARIABLE ~++", "{title} has no '++'", "write {0} = {0} + 1"},
    {"VARIABLE ~--", "{title} has no '--'", "write {0} = {0} - 1"},
    {"~++ VARIABLE", "{title} has no '++'", "write {1} = {1} + 1"},
    {"~-- VARIABLE", "{title} has no '--'", "write {1} = {1} - 1"},
    {"VARIABLE ~+=|-=|*=|/=|%= VALUE", "{title} has no '{1}'", "write {0} = {0} {1:+|-|*|/|%} {operand:{2}}"},
    {"~and", "{title} has no 'and'", "write '&&'"},
    {"~or", "{title} has no 'or'", "write '||'"},
    {"~not OPERAND ==|!=|<|>|<=|>= OPERAND", "{title} has no 'not'", "write !({1} {2} {3})"},
    {"~not OPERAND", "{title} has no 'not'", "write !{1}"},
    {"~mod", "{title} has no 'mod'", "write '%'"},
    {"ANY ~xor ANY", "{title} has no 'xor'", "for two truth values, write '!='"},
    {"=|(|, + ANY", "{title} has no '+' as a sign", "remove it"},
    {"=|+|-|*|/ INT|REAL (|NAME", "an operator is missing after '{1}'", "for a product, write '*'"},
    {"~div ( VALUE , VALUE )", "{title} has no 'div'", "write {operand:{2}} / {operand:{4}}; on two ints, '/' gives an int"},
    {"~div", "{title} has no 'div'", "write '/', which on two ints gives an int"},
    {"~<>", "{title} has no '<>'", "write '!='"},
    {"OPERAND ~**|^ 2|3", "{title} has no '{1}'", "for a power, multiply: {0} * {0}{2:| * {0}}"},
    {"ANY ~**|^ ANY", "{title} has no '{1}'", "for a power, multiply in a loop"},
    {"ANY ~<<|>> ANY", "{title} has no shifts", "multiply or divide by a power of 2"},
    {"~? ... :", "{title} has no '? :'", "assign in each branch of an 'if'"},
    {"(|, ~& NAME", "{title} has no addresses, and no '&'", "pass the value, and return the result"},
    {"Math|math . floor|trunc ( VALUE )", "{title} has no library, and no '{0}.{2}'", "to drop the fraction, write {cast:int:{4}}"},
    {"Math|math . PI|pi|E|e", "{title} has no library, and no '{0}.{2}'", "write {2:3.14159|3.14159|2.71828|2.71828}"},
    {"~Math|math . NAME (", "{title} has no library, and no '{0}.{2}'", "define a function '{2}' above its first use, and call it without '{0}.'"},
    {"@~ord|floor|trunc|parseInt|atoi|chr|parseFloat|Number ( VALUE )", "{title} has no '{0}'", "convert with a cast: {cast:{0:int|int|int|int|int|char|{real}|{real}}:{2}}"},
    {"@~round ( VALUE )", "{title} has no 'round'", "for a value that is not negative, write {cast:int:{2} + 0.5}"},
    {"~len|sizeof|length|size (", "{title} has no '{0}'", "an array's length is fixed, so write the number"},
    {". push|append|add|pop|insert|remove (", "an array has no '{1}', since its length is fixed", "keep a count of the elements in use, and assign v[count]"},
    {"~Integer|Double . NAME ( VALUE )", "{title} has no '{0}.{2}'", "convert with a cast: {cast:{0:int|{real}}:{4}}"},
    {"^ ~this|self .", "{title} has no classes, and no '{0}'", "write only the variable's name"},
    {"NAME . length", "an array has no 'length'", "its length is fixed, so write the number", line, "not-a-struct"},
    {"~abs|fabs|sqrt|pow|min|max|sum|rand|random|range|strlen|toupper|tolower|isdigit|sorted|assert (", "'{0}' is not defined, and {title} has no library", "define the function yourself, above its first use"},
    {"^ MISSPELT ( ... ) {|:|do", "'{0}' is not a keyword", "did you mean '{keyword:{0}}'?", file},
    {"^ MISSPELT NAME|INT|REAL|CHAR|{", "'{0}' is not a keyword", "did you mean '{keyword:{0}}'?", blocks, "unclosed-brace"},
    {"^ NAME NAME ;", "this is how C defines a variable", "in {title}, write {define:{1}:{0}}"},
    {"NAME . NAME (", "{title} has no methods", "define a function, and call it as in {2}(...)"},
    {"^ @NAME ( ... ) : TYPE {", "this is not how {title} starts a function", "write it as in '{function:{0}:{type:{5}}}'", indented_lines},
    {"^ NAME ( VALUE ) = ANY", "an index stands in square brackets", "write {0}[{2}]", line, "not-a-function"},
    // Hints for errors that have none.
    {"^ write|print|log|puts|println|printsp|read|input|in ... OPERAND @NAME|INT|REAL|CHAR", "{message}", "put ',' between two values"},
    {"=|return ... OPERAND @NAME|INT|REAL|CHAR", "{message}", "an operator or the end of the statement is missing before this"},
    {"+|-|*|/|%|=|<|>|<=|>=|==|!=|&&|, @;|)|]", "{message}", "write a value after the '{0}', or remove it"},
    {"+|-|*|/|% @+|*|/|%", "{message}", "write a value between the two operators, or remove one"},
    {"[ OPERAND @=", "{message}", "add ']' before this"},
    {"OPERAND @:|,|. $", "{message}", "{terminator}"},
    {"@NAME (", "{message}", "pass one value for each parameter in the definition of '{0}'", line, "argument-count"},
    {"^ read|input|in ANY", "{message}", "name the variable that is to get the value", line, "not-an-lvalue"},
    {"^ ... = ANY", "{message}", "the variable that gets the value stands alone on the left of '='", line, "not-an-lvalue"},
    {"@NAME [", "{message}", "remove the index, or define {0} as an array, as in '{array}'", line, "not-an-array"},
    {"ANY . NAME", "{message}", "remove the '.{2}', or define the variable as a struct", line, "not-a-struct"},
    {"= VARIABLE", "{message}", "assign one of its elements or fields", line, "assign-type"},
    {"&& @<|>|<=|>=|==|!=", "{message}", "each comparison has two sides, so name the variable again before '{1}'"},
    {"|| @<|>|<=|>=|==|!=", "{message}", "each comparison has two sides, so name the variable again before '{1}'"},
    {"^ write|print|log|puts @;", "{message}", "give it a value, such as '\\n' to end the line"},
    {"( TYPE @NAME|INT|REAL )", "{message}", "write {cast:{type:{1}}:{2}}"},
    {"[ @TYPE ]", "{message}", "write it as in {array_of:10:{type:{1}}}"},
    {"^ var|let NAME @TYPE", "{message}", "write {define:{1}:{type:{2}}}"},
    {"^ var|let NAME ... @;", "{message}", "give the type too, as in {define:{1}:int}"},
    {"(|, NAME @,|) ... {", "{message}", "each parameter has its own type, as in {parameter:{1}:int}"},
    {"^ @void NAME ;", "{message}", "only a function can be void; write it as in {define:{1}:int}"},
};
// clang-format on

// One of the syntax's forms on one line, as the course spells it.
std::string example_of(std::string_view form, std::initializer_list<std::string_view> parts,
                       const Syntax& syntax, const Course& course) {
  generate::Spelling spelling = {{"indent", ""}};
  for (const Variation& each : syntax.forms.variations)
    spelling.insert(each.ways[0].begin(), each.ways[0].end());
  generate::Node node = generate::text(replace_all(form, "?", "@"));
  for (const std::string_view part : parts) node.parts.push_back(generate::text(std::string(part)));
  const std::string text = generate::print(node, spelling, course.words).source;
  const std::vector<std::string_view> words = words_of(text);
  return join({words.begin(), words.end()}, " ");
}

// The phrases that write the user's own names, types and values in this syntax.
void add_forms(Pitfalls& table, const Syntax& syntax, const Course& course) {
  const Forms& forms = syntax.forms;
  const std::string end(syntax.terminator());
  // A form's NAME and LENGTH become the phrase's first argument, and its TYPE the one given.
  const auto phrase = [&](std::string_view form, std::initializer_list<std::string_view> parts,
                          std::string_view type = "{2}") {
    const std::string text = example_of(form, parts, syntax, course);
    return replace_all(replace_all(replace_all(text, "NAME", "{1}"), "LENGTH", "{1}"), "TYPE",
                       type);
  };
  const std::string parameter = replace_all(phrase(forms.parameter, {"int"}), "{1}", "n");
  const bool cast_has_parentheses = forms.cast.find('?') == std::string_view::npos;
  table.words.insert(
      {{"define", phrase(forms.variable, {"TYPE"}) + end},
       {"parameter", phrase(forms.parameter, {"TYPE"})},
       {"array_of", forms.lengths_follow ? "{2}[{1}]" : phrase(forms.array, {"TYPE"})},
       {"function", phrase(forms.function, {parameter, "", "..."})},
       {"procedure", phrase(forms.procedure, {parameter, "", "..."})},
       {"if", phrase(forms.when, {"a > b", "..."})},
       {"while", phrase(forms.loop, {"i < n", "..."})},
       {"cast", replace_all(phrase(forms.cast, {"VALUE"}, "{1}"), "VALUE",
                            cast_has_parentheses ? "{bare:{2}}" : "{operand:{2}}")},
       {"write", phrase(forms.write, {"TYPE"}, "{characters:{1}}") + end},
       {"read", phrase(forms.read, {"TYPE"}, "{characters:{1}}") + end},
       {"output", phrase(forms.write, {"a, b"}) + end},
       {"input", phrase(forms.read, {"a"}) + end},
       {"end", end}});
}

void add_types(Pitfalls& table, const std::string& real, const Course& course) {
  for (const std::string_view name : words_of("INT int integer Integer long short int32"))
    table.types.emplace(name, course.word("int"));
  for (const std::string_view name : words_of("REAL double float real number float32 float64"))
    table.types.emplace(name, real);
  for (const std::string_view name : words_of("CHAR char rune"))
    table.types.emplace(name, course.word("char"));
}

}  // namespace

Pitfalls pitfalls_of(const Syntax& syntax, const Course& course) {
  Pitfalls table{syntax.pitfalls};
  table.rows.insert(table.rows.end(), std::begin(shared_pitfalls), std::end(shared_pitfalls));
  table.comment = syntax.has_hash_comments ? "#" : "//";
  table.words = {
      {"comment", std::string(table.comment)},
      {"real", std::string(course.word(syntax.keyword(TokenKind::kw_real)))},
      {"main", std::string(syntax.hints.main)},
      {"array", std::string(syntax.hints.array)},
      {"close", syntax.rules.has_semicolons ? "a block stands between '{' and '}'" : "write 'end'"},
      {"terminator",
       syntax.rules.has_semicolons ? "end the statement with ';' in its place" : "remove it"},
      {"else_if", syntax.rules.has_bare_bodies
                      ? "write 'else if'"
                      : "put a second 'if' inside the block of the 'else'"},
      {"break", course.has("switch")
                    ? "a case ends without it, and a loop when its condition is false"
                    : "make the loop's condition false instead"},
      {"true", course.has("boolean") ? "true" : "1 for true"},
      {"false", course.has("boolean") ? "false" : "0 for false"}};
  add_forms(table, syntax, course);
  add_types(table, table.words["real"], course);
  return table;
}

}  // namespace pauta::oviedo
