// Xana: how it is read, and how it is written.
#include "lang/oviedo/parser.h"

namespace pauta::oviedo {
namespace {

class XanaParser final : public Parser {
 public:
  using Parser::Parser;

 private:
  bool at_variables() override { return at_names_then(double_colon); }

  // variables = names "::" type
  void variables() override { names_then_type(double_colon); }

  // parameter = NAME "::" type
  void parameter() override {
    const Name defined = expect_name("a parameter, as in 'n :: int'");
    if (in_.failed()) return;
    in_.expect(double_colon, "'::' and the parameter's type");
    add_parameter(defined, type());
  }

  // type = simple-type | "[" INT "::" type "]" | "defstruct" "do" variables* "end"
  TypeId type() override {
    if (in_.accept(kw_struct)) return struct_body();
    if (!in_.at(left_bracket)) return simple_type();
    const auto level = nest();
    if (!level) return too_deep(error_type);
    in_.take();
    const int count = length();
    in_.expect(double_colon, "'::' and the elements' type");
    const TypeId element = type();
    in_.expect(right_bracket, "']'");
    return add_type({ArrayType{count, element}});
  }

  // result = ["::" (type | "void")]
  TypeId result() override {
    return !in_.accept(double_colon) || in_.accept(kw_void) ? void_type : type();
  }

  ExprId condition() override {
    const ExprId test = expression();
    if (in_.at(assign)) in_.fail_expecting(in_.quoted(kw_do), "to compare, write '=='");
    return test;
  }

  // if = "if" expr "do" statement* ["else" statement*] "end"
  void if_statement() override {
    const auto level = nest();
    if (!level) return in_.fail_silently();
    const Span first = in_.take().span;
    If choice{condition_or_skip()};
    const Span opener = in_.peek().span;
    if (!in_.accept(kw_do)) in_.expect_or_assume(kw_do, in_.quoted(kw_do), true);
    choice.then_part = statements(kw_else);
    choice.has_else = in_.accept(kw_else);
    if (choice.has_else) choice.else_part = statements();
    close_block(opener);
    add_statement(first, choice);
  }

  bool at_bare_return() override { return in_.at(kw_end) || in_.at(kw_else); }

  // cast = postfix "as" type
  bool at_cast() const override { return false; }
};

// clang-format off
constexpr Pitfall xana_pitfalls[] = {
    {"NAME|) : int|char|double|[", "a type follows '::' in Xana", "write '::' in place of the ':'"},
    {"^ end if|while|def $", "a block ends with 'end' alone", "remove the '{1}'", Pitfall::Reach::file},
    {"^ else do", "no 'do' follows 'else'", "remove the 'do'", Pitfall::Reach::blocks, "unclosed-brace"},
    {"^ else if ... do", "an 'if' after 'else' is inside its block, and needs an 'end' of its own", "add one more 'end' after the last branch", Pitfall::Reach::blocks, "unclosed-brace"},
    {", do :", "Xana has no 'do:'", "write it as in '{if}'", Pitfall::Reach::file},
    {"^ ~defmodule", "Xana has no modules", "remove this line and its 'end'", Pitfall::Reach::file},
    {"^ def NAME ( ... NAME @,|)", "{message}", "write it as in {4} :: int"},
    {"^ if|while ... @then", "the condition is followed by 'do'", "write 'do' in place of 'then'", Pitfall::Reach::file},
    {"^ def|if|while ... {|: $", "a block stands between 'do' and 'end' in Xana", "write 'do' in place of the '{2}', and close the block with 'end'", Pitfall::Reach::file},
    {"^ int|char|double NAME", "this is how C defines a variable", "write {1} :: {0}"},
    {":: [ INT ] ANY", "the type of the elements stands inside the brackets", "write [{2} :: {4}]"},
    {":: [ int|char|double", "an array's type needs its length", "write it as in [10 :: {2}]"},
    {"^ if|while ... {", "a block stands between 'do' and 'end' in Xana", "write it as in '{0:{if}|{while}}'", Pitfall::Reach::file},
    {"^ def NAME ( ... ) $", "a function's body starts with 'do'", "add 'do' at the end of this line"},
    {") @-> TYPE", "a function's result follows '::'", "write '::' in place of the '->'", Pitfall::Reach::file},
    {"def NAME @do", "a function has parentheses, even without parameters", "write {1}()"},
    {"^ def|if|while ... do ... $"},
    {"^ if|while ... NAME|INT|REAL|CHAR|)|] $", "the condition is followed by 'do'", "add 'do' at the end of this line", Pitfall::Reach::file},
    {"~rem ( VALUE , VALUE )", "Xana has no 'rem'", "write {operand:{2}} % {operand:{4}}"},
    {"^ IO . puts|write|inspect VALUES", "Xana has no 'IO'", "replace it with: {write:{bare:{3}}}"},
};
// clang-format on

}  // namespace

Syntax xana_syntax() {
  using enum TokenKind;
  return {
      .name = "xana",
      .title = "Xana",
      .extension = ".xana",
      .unfit_features = {"do-while", "for", "switch", "late-definitions"},
      .keywords = {{"double", kw_real},
                   {"void", kw_void},
                   {"defstruct", kw_struct},
                   {"def", kw_function},
                   {"do", kw_do},
                   {"end", kw_end},
                   {"as", kw_as},
                   {"puts", kw_write},
                   {"in", kw_read}},
      .symbols = {{"::", double_colon}},
      .has_hash_comments = true,
      .parse = parse_with<XanaParser>,
      .clues = {{"def NAME ( ) do", 14},
                {"def NAME ( ) ::", 14},
                {"def NAME ( NAME ::", 14},
                {"NAME :: TYPE", 4},
                {"NAME :: [", 4},
                {"NAME :: defstruct", 6},
                {"NAME , NAME ::", 4},
                {"puts NAME", 2},
                {"puts 1", 2}},
      .rules = {.opener = kw_do,
                .closer = kw_end,
                .has_semicolons = false,
                .has_bare_bodies = false,
                .has_late_definitions = true},
      .forms =
          {.variable = "NAME :: @",
           .field = "NAME :: @",
           .parameter = "NAME :: @",
           .reference_parameter = "NAME :: @ &",
           .array = "[LENGTH :: @]",
           .structure = "defstruct do @ end",
           .function = "def NAME(@) :: TYPE do\n@\n@\nend",
           .procedure = "def NAME(@)`void` do\n@\n@\nend",
           .main = "def NAME(@)`main` do\n@\n@\nend",
           .when = "if @ do\n@\nend",
           .when_else = "if @ do\n@\nelse\n@\nend",
           .loop = "while @ do\n@\nend",
           .block = "do\n@\nend",
           .write = "puts @",
           .read = "in @",
           .cast = "? as TYPE",
           .variations = {{Variation::Probe::any_program, {{{"main", ""}}, {{"main", " :: void"}}}},
                          {Variation::Probe::procedure, {{{"void", " :: void"}}, {{"void", ""}}}}}},
      .hints = {"def main() do ... end", "v :: [10 :: int]", "(...) as {}"},
      .pitfalls = {std::begin(xana_pitfalls), std::end(xana_pitfalls)},
  };
}

}  // namespace pauta::oviedo
