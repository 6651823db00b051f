// C--: how it is read, and how it is written.
#include "lang/oviedo/parser.h"

namespace pauta::oviedo {
namespace {

class CmmParser final : public Parser {
 public:
  using Parser::Parser;

 private:
  // definition = variables | function
  // function   = (type | "void") NAME parameters body
  void definition() override {
    if (!at_variables() && !in_.at(kw_void)) {
      return in_.fail_expecting("a type, to define a variable or a function",
                                "statements go inside a function; is there a '}' too many above?");
    }
    Function function;
    function.span = in_.peek().span;
    function.result = in_.accept(kw_void) ? void_type : type();
    if (function.result != void_type && in_.peek(1).kind != left_paren) {
      end_variables(names(), function.result);
      return define_globals();
    }
    function.name = expect_name("the function's name");
    if (in_.failed()) return;
    function.parameters = parameters();
    finish_function(function);
  }

  bool at_function() const override {
    return (at_simple_type() || in_.at(kw_void)) && in_.peek(1).kind == name &&
           in_.peek(2).kind == left_paren;
  }

  // Two names in a row are a definition with a mistaken type.
  bool at_variables() override {
    if (at_simple_type() || in_.at(kw_struct)) return true;
    return in_.at(name) && in_.peek(1).kind == name;
  }

  // variables = type names ";"
  void variables() override {
    const TypeId common = type();
    end_variables(names(), common);
  }

  // parameter = type ["&"] NAME
  void parameter() override {
    const TypeId declared = type();
    const bool by_reference = in_.accept(ampersand);
    const Name defined = expect_name("the parameter's name, after its type");
    if (!in_.failed()) add_parameter(defined, declared, by_reference);
  }

  // type = (simple-type | "struct" struct-body) ("[" INT "]")*
  TypeId type() override {
    return dimensions(in_.accept(kw_struct) ? struct_body() : simple_type());
  }

  // The first length is the outermost: int[4][5] is 4 rows of 5.
  TypeId dimensions(TypeId element) {
    if (!in_.at(left_bracket)) return element;
    const auto level = nest();
    if (!level) return too_deep(error_type);
    const int length = array_length();
    return add_type({ArrayType{length, dimensions(element)}});
  }
};

// clang-format off
constexpr Pitfall cmm_pitfalls[] = {
    {"^ struct NAME {", "a struct has no name in C--", "write the fields and then the variables: struct { int x; int y; } p;", Pitfall::Reach::file},
    {"^ struct NAME NAME", "a struct has no name in C--", "write the fields and then the variables: struct { int x; int y; } {2};"},
    {"^ int|char|double NAME [ INT ] [ INT ]", "an array's length follows its type, not its name", "write {0}[{3}][{6}] {1};"},
    {"int|char|double NAME [ ]", "an array's length follows its type, and can't be left out", "write it as in {0}[10] {1}"},
    {"^ int|char|double NAME [ INT ]", "an array's length follows its type, not its name", "write {0}[{3}] {1};"},
    {"^ int|char|double [ ] NAME = new ANY [ INT ]", "C-- has no 'new', and an array's type has its length", "write {0}[{8}] {3};"},
    {"^ int|char|double [ ] NAME", "an array's type needs its length", "write it as in {0}[10] {3};"},
    {"^ NAME : int|char|double", "a variable's type comes before its name in C--", "write {2} {0};"},
    {"^ main (", "a function starts with the type of its result", "write {main}", Pitfall::Reach::indented_lines},
    {"NAME ( @void )", "C-- has no 'void' among the parameters", "leave the parentheses empty: {0}()"},
    {"^ int|char|double NAME @NAME|- ... ;", "{message}", "a name has no spaces and no '-' in it, and two names have ',' between them"},
    {"^ void|int|char|double NAME ( ... ) ; $ {", "a ';' parts this function from its body", "remove the ';'", Pitfall::Reach::file},
    {"^ @NAME ( ... ) {", "a function starts with the type of its result", "write void {0}(...) if it has none", Pitfall::Reach::indented_lines},
    {"void|int|char|double NAME ( @NAME ,|)", "a parameter needs its type", "write it as in int {3}", Pitfall::Reach::indented_lines, "undefined-type"},
    {"void|int|char|double NAME ( ... , @NAME ,|)", "each parameter needs its own type", "write it as in int {5}", Pitfall::Reach::indented_lines, "undefined-type"},
    {"( int|char|double NAME @; int|char|double", "parameters have ',' between them", "write ',' in place of the ';'", Pitfall::Reach::indented_lines},
    {"^ int|char|double NAME , @int|char|double NAME", "a definition has one type", "write {0} {1}; {3} {4};"},
    {"=|+|-|*|/|write NAME ( @int|char|double NAME", "an argument has no type before it", "write only {4}"},
    {"^ void|int|char|double NAME ( ... ) ;", "C-- has no prototypes", "remove this, and define the function above its first use"},
    {"int|char|double * NAME", "C-- has no pointers", "share a value through a global variable, or return it"},
    {"^ ~float NAME", "C-- has no 'float'", "its real type is '{real}'"},
    {"( ~TYPE ) OPERAND", "C-- has no '{1}'", "write ({type:{1}})"},
    {"^ ~for ( int|char|double NAME", "C-- has no 'for'", "define {3} at the start of the function, and count with a loop, as in '{while}'", Pitfall::Reach::indented_lines},
    {"^ for ( int|char|double NAME", "a variable can't be defined inside a 'for'", "write '{2} {3};' at the start of the function, and remove this '{2}'", Pitfall::Reach::indented_lines},
    {"=|+|-|*|/ ( int|char|double @NAME|INT|REAL )", "only the type of a cast stands in the parentheses", "write ({2}){3}"},
    {"^ @void NAME ;", "only a function can be void", "write it as in int {1};"},
    {"^ int|char|double|void NAME (|;|,|="},
    {"(|, int|char|double NAME"},
    {"( int|char|double ) ANY"},
};
// clang-format on

}  // namespace

Syntax cmm_syntax() {
  using enum TokenKind;
  return {
      .name = "cmm",
      .title = "C--",
      .extension = ".cmm",
      .keywords = {{"double", kw_real},
                   {"void", kw_void},
                   {"struct", kw_struct},
                   {"write", kw_write},
                   {"read", kw_read}},
      .parse = parse_with<CmmParser>,
      .clues = {{"void NAME (", 6},
                {"TYPE NAME (", 4},
                {"TYPE NAME ;", 3},
                {"TYPE NAME , NAME", 3},
                {"TYPE NAME =", 1},
                {"TYPE NAME [", 1},
                {"TYPE [ 1 ]", 3},
                {"struct { TYPE", 3},
                {"write NAME ;", 2},
                {"write 1 ;", 2},
                {"read NAME ;", 1}},
      .forms = {.variable = "@ NAME",
                .field = "@ NAME",
                .parameter = "@ NAME",
                .reference_parameter = "@ & NAME",
                .array = "[LENGTH]",
                .lengths_follow = true,
                .function = "TYPE NAME(@) {\n@\n@\n}",
                .procedure = "void NAME(@) {\n@\n@\n}",
                .write = "write @",
                .read = "read @"},
      .hints = {"void main() { ... }", "int[10] v;"},
      .pitfalls = {std::begin(cmm_pitfalls), std::end(cmm_pitfalls)},
  };
}

}  // namespace pauta::oviedo
