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
    {"^ var NAME =", "a variable's definition needs its type", "write var {1} int; and assign it in a statement"},
    {"~byte|rune", "Go-- has no '{0}'", "use 'char'"},
    {"^ read NAME", "'read' has parentheses around its variables in Go--", "write it as in '{input}'"},
    {"^ ~for ANY", "Go-- has no 'for'", "write the loop as in '{while}'"},
    {"^ write NAME|INT|CHAR", "'{0}' has parentheses around its values in Go--", "write it as in '{output}'"},
    {"else if", "Go-- has no 'else if'", "put the second 'if' inside braces: else { if ... { ... } }"},
    {"^ read ( &", "Go-- has no addresses, and no '&'", "write it as in '{input}'"},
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
