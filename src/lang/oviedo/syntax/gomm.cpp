// Go--: how it is read, and how it is written.
#include "lang/oviedo/parser.h"

namespace pauta::oviedo {
namespace {

class GommParser final : public Parser {
 public:
  using Parser::Parser;

 private:
  // variables = "var" fields
  void variables() override {
    in_.take();
    fields();
  }

  // fields = names type ";"
  void fields() override {
    const std::vector<Name> defined = names();
    end_variables(defined, type());
  }

  // parameter = NAME type
  void parameter() override {
    const Name defined = expect_name("a parameter, as in 'n int'");
    if (!in_.failed()) add_parameter(defined, type());
  }

  // type = simple-type | "[" INT "]" type | "struct" "{" fields* "}"
  TypeId type() override {
    if (in_.at(left_bracket)) return array_of_type();
    return in_.accept(kw_struct) ? struct_body() : simple_type();
  }

  // result = [type | "void"]
  TypeId result() override {
    return in_.at(left_brace) || in_.accept(kw_void) ? void_type : type();
  }

  ExprId condition() override {
    const ExprId test = expression();
    if (in_.at(assign)) in_.fail_expecting("'{'", "to compare, write '=='");
    return test;
  }

  // "write" "(" exprs ")" and "read" "(" exprs ")"
  Slice<ExprId> operands_of_io() override {
    in_.expect(left_paren, "'('");
    const Slice<ExprId> operands = expressions();
    in_.expect(right_paren, "',' or ')'");
    return operands;
  }

  // cast = simple-type "(" expr ")"
  bool at_cast() const override { return at_simple_type(); }
  ExprId cast() override {
    const Span first = in_.peek().span;
    const TypeId target = simple_type();
    in_.expect(left_paren, "'(' and the value to cast");
    const ExprId operand = expression();
    in_.expect(right_paren, "')'");
    return add(first, Cast{operand, target});
  }
};

// clang-format off
constexpr Pitfall gomm_pitfalls[] = {
    {"^ var NAME : ANY", "no ':' stands between a name and its type in Go--", "write var {1} {3};"},
    {"^ var NAME = INT|REAL|CHAR", "a variable's definition needs its type", "write var {1} {type:{3}}; and assign it in a statement"},
    {"^ NAME := INT|REAL|CHAR ;", "Go-- has no ':='", "define var {0} {type:{2}}; at the top of the function, and write {0} = {2};"},
    {"^ NAME := VALUE", "Go-- has no ':='", "define {0} with 'var' at the top of the function, and write {0} = {2};"},
    {"func NAME ( ... NAME @, ... NAME TYPE", "each parameter has its own type", "write {4} {type:{8}}", Pitfall::Reach::indented_lines},
    {"func NAME ( ... NAME @: TYPE", "no ':' stands between a name and its type in Go--", "write {4} {type:{6}}", Pitfall::Reach::indented_lines},
    {"func NAME ( ... ) @(", "a function has one result, without parentheses", "return one value, and keep any other in a global variable", Pitfall::Reach::indented_lines},
    {"^ ~type NAME struct", "a struct has no name in Go--", "write the fields in each variable's definition: var p struct { x int; };", Pitfall::Reach::file},
    {"NAME TYPE [ INT ]", "an array's length stands before the type of its elements", "write {0} [{3}]{type:{1}}"},
    {"^ var NAME =", "a variable's definition needs its type", "write it as in var {1} int; and assign it in a statement"},
    {"~byte|rune", "Go-- has no '{0}'", "use 'char'"},
    {"^ read NAME", "'read' has parentheses around its variables in Go--", "write it as in 'read({1});'"},
    {"^ ~for NAME :=|= VALUE ; VALUE ;", "Go-- has no 'for'", "define {1} at the top of the function, write {1} = {3}; while {5} { ... }, and step {1} at the end of the block", Pitfall::Reach::indented_lines},
    {"^ ~for {", "Go-- has no 'for'", "write 'while' and a condition in its place", Pitfall::Reach::indented_lines},
    {"^ ~for ... range", "Go-- has no 'for'", "count with a loop, as in '{while}'", Pitfall::Reach::indented_lines},
    {"^ ~for VALUE {", "Go-- has no 'for'", "write while {1} { ... }", Pitfall::Reach::indented_lines},
    {"^ write NAME|INT|CHAR", "'{0}' has parentheses around its values in Go--", "write it as in '{output}'"},
    {"else if", "Go-- has no 'else if'", "put the second 'if' inside braces: else { if ... { ... } }"},
    {"^ read ( &", "Go-- has no addresses, and no '&'", "write it as in '{input}'"},
    {"^ write ( ... @QUOTED", "a character stands in single quotes, and Go-- has no strings", "write {characters:{3}}"},
    {"^ write ( ... @STRING", "Go-- has no strings", "write the characters one by one: {characters:{3}}"},
    {"^ write|read ( VALUE , VALUES )"},
    {"^ write|read ("},
    {"int|char ("},
};
// clang-format on

}  // namespace

Syntax gomm_syntax() {
  using enum TokenKind;
  return {
      .name = "gomm",
      .title = "Go--",
      .extension = ".gomm",
      .keywords = {{"float32", kw_real},
                   {"void", kw_void},
                   {"struct", kw_struct},
                   {"var", kw_var},
                   {"func", kw_function},
                   {"write", kw_write},
                   {"read", kw_read}},
      .parse = parse_with<GommParser>,
      .clues = {{"func NAME ( ) {", 10},
                {"func NAME ( ) TYPE", 10},
                {"func NAME ( ) void", 10},
                {"func NAME ( NAME TYPE", 10},
                {"var NAME TYPE", 5},
                {"var NAME [", 5},
                {"var NAME struct", 5},
                {"var NAME , NAME TYPE", 5}},
      .rules = {.has_bare_bodies = false},
      .forms =
          {.variable = "var NAME @",
           .field = "NAME @",
           .parameter = "NAME @",
           .reference_parameter = "NAME @ &",
           .function = "func NAME(@) TYPE {\n@\n@\n}",
           .procedure = "func NAME(@)`void` {\n@\n@\n}",
           .main = "func NAME(@)`main` {\n@\n@\n}",
           .when = "if @ {\n@\n}",
           .when_else = "if @ {\n@\n} else {\n@\n}",
           .loop = "while @ {\n@\n}",
           .write = "write(@)",
           .read = "read(@)",
           .cast = "TYPE(@)",
           .variations = {{Variation::Probe::any_program, {{{"main", ""}}, {{"main", " void"}}}},
                          {Variation::Probe::procedure, {{{"void", ""}}, {{"void", " void"}}}}}},
      .hints = {"func main() { ... }", "var v [10]int;", "{}(...)"},
      .pitfalls = {std::begin(gomm_pitfalls), std::end(gomm_pitfalls)},
  };
}

}  // namespace pauta::oviedo
