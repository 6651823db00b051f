// TypeScript--: how it is read, and how it is written.
#include "lang/oviedo/parser.h"

namespace pauta::oviedo {
namespace {

class TsmmParser final : public Parser {
 public:
  using Parser::Parser;

 private:
  bool at_variables() override {
    return in_.at(kw_var) || (in_.at(name) && in_.peek(1).kind == colon);
  }

  // variables = "let" names ":" type ";"
  void variables() override {
    if (!in_.accept(kw_var))
      in_.expect_or_assume(kw_var, in_.quoted(kw_var) + " before a variable's definition", true);
    names_then_type();
  }

  // type = simple-type | "[" INT "]" type | "[" variables+ "]"
  TypeId type() override {
    if (!in_.at(left_bracket)) return simple_type();
    const TokenKind next = in_.peek(1).kind;
    const bool has_fields = next == kw_var || (next == name && in_.peek(2).kind != right_bracket);
    return has_fields ? struct_body({}, left_bracket, right_bracket) : array_of_type();
  }

  // result = [":" (type | "void")]
  TypeId result() override {
    return !in_.accept(colon) || in_.accept(kw_void) ? void_type : type();
  }

  // cast = "(" expr "as" type ")"
  bool at_cast() const override { return false; }
  ExprId before_closing_parenthesis(ExprId inner) override {
    return in_.accept(kw_as) ? add(tree_[inner].span, Cast{inner, type()}) : inner;
  }
  ExprId cast_suffix(ExprId operand) override { return operand; }
};

// clang-format off
constexpr Pitfall tsmm_pitfalls[] = {
    {"^ const|let|var NAME = ( ... ) ... = >", "TypeScript-- has no arrow functions", "write it as in '{function:{1}:int}'", Pitfall::Reach::indented_lines},
    {") = >", "TypeScript-- has no arrow functions", "write it as in '{function:f:int}'", Pitfall::Reach::indented_lines},
    {"^ const|let|var NAME = [", "TypeScript-- has no lists of values", "define it as in let {1}: [10]int; and assign its elements one by one"},
    {"^ ~const|var NAME : ... =", "TypeScript-- has no '{0}'", "write let {1}: {3}; and assign it in a statement"},
    {"^ ~const|var NAME :|,", "TypeScript-- has no '{0}'", "write 'let' in its place"},
    {"^ ~const|var NAME = INT|REAL|CHAR", "TypeScript-- has no '{0}'", "write let {1}: {type:{3}}; and assign it in a statement"},
    {"^ let NAME = INT|REAL|CHAR", "a variable's definition needs its type", "write let {1}: {type:{3}}; and assign it in a statement"},
    {"^ ~const|var NAME", "TypeScript-- has no '{0}'", "write it as in let {1}: int; and assign it in a statement"},
    {"^ let NAME =", "a variable's definition needs its type", "write it as in let {1}: int; and assign it in a statement"},
    {"NAME : int|char|number [ INT ]", "an array's length stands before the type of its elements", "write {0}: [{4}]{2}"},
    {"NAME : int|char|number [ ]", "an array's type starts with its length", "write it as in {0}: [10]{2}"},
    {"^ let NAME ;", "a variable's definition needs its type", "write it as in let {1}: int;"},
    {"~typeof|instanceof", "TypeScript-- has no '{0}'", "remove the test; a variable's type never changes"},
    {". forEach|map|filter (", "an array has no '{1}'", "go through its elements with a loop, as in '{while}'", Pitfall::Reach::indented_lines},
    {": ~Array|any", "TypeScript-- has no '{1}'", "the types are int, number, char, arrays such as [10]int, and structs"},
    {": {", "a struct's fields stand in square brackets", "write [ let x: int; let y: int; ]", Pitfall::Reach::file},
    {"function NAME ( ... , NAME @,|)", "a parameter needs its type", "write it as in {5}: int"},
    {"function NAME ( NAME ,|)", "a parameter needs its type", "write {3}: int"},
    {"=|log|return ... @as int|char|number ;", "a cast stands in parentheses", "write ({operand:{1}} as {3})"},
    {"OPERAND @as int|char|number", "a cast stands in parentheses", "write ({0} as {2})"},
};
// clang-format on

}  // namespace

Syntax tsmm_syntax() {
  using enum TokenKind;
  return {
      .name = "tsmm",
      .title = "TypeScript--",
      .extension = ".tsmm",
      .keywords = {{"number", kw_real},
                   {"void", kw_void},
                   {"let", kw_var},
                   {"function", kw_function},
                   {"as", kw_as},
                   {"log", kw_write},
                   {"input", kw_read}},
      .parse = parse_with<TsmmParser>,
      .clues = {{"function NAME (", 8},
                {"let NAME : TYPE", 5},
                {"let NAME : [", 5},
                {"let NAME , NAME", 5},
                {"log NAME", 2},
                {"log 1", 2},
                {"input NAME ;", 2}},
      .forms = {.variable = "let NAME: @",
                .field = "let NAME: @",
                .parameter = "NAME: @",
                .reference_parameter = "NAME: @ &",
                .structure = "[ @ ]",
                .function = "function NAME(@): TYPE {\n@\n@\n}",
                .procedure = "function NAME(@)`void` {\n@\n@\n}",
                .write = "log @",
                .read = "input @",
                .cast = "(? as TYPE)",
                .variations = {{Variation::Probe::any_program,
                                {{{"void", ": void"}}, {{"void", ""}}}}}},
      .hints = {"function main(): void { ... }", "let v: [10]int;", "(... as {})"},
      .pitfalls = {std::begin(tsmm_pitfalls), std::end(tsmm_pitfalls)},
  };
}

}  // namespace pauta::oviedo
