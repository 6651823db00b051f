// Python--: how it is read, and how it is written.
#include "lang/oviedo/parser.h"

namespace pauta::oviedo {
namespace {

class PmmParser final : public Parser {
 public:
  using Parser::Parser;

 private:
  // result = ":" [type | "void"] | "->" (type | "None") ":"
  TypeId result() override {
    if (in_.accept(arrow)) {
      const TypeId declared = type_or("None");
      expect_colon("':' after the result's type");
      return declared;
    }
    expect_colon("':' or '->' after the parameters");
    return in_.at(left_brace) ? void_type : type_or("void");
  }

  TypeId type_or(std::string_view nothing) {
    if (!in_.at_word("None") && !in_.at_word("void")) return type();
    if (!in_.at_word(nothing)) {
      in_.complain("syntax"_code, in_.peek().span, "this mixes two ways to say there is no result",
                   "write '-> None:' or ': void'");
    }
    in_.take();
    return void_type;
  }

  void expect_colon(std::string_view what) {
    in_.expect_or_assume(colon, what, in_.at(left_brace));
  }

  bool at_variables() override { return at_names_then(colon); }

  void variables() override { names_then_type(); }

  // type = simple-type | "[" INT "]" type | "struct" struct-body
  TypeId type() override {
    if (in_.at(left_bracket)) return array_of_type();
    return in_.accept(kw_struct) ? struct_body() : simple_type();
  }

  // condition = expr ":"
  ExprId condition() override {
    const ExprId test = expression();
    expect_colon("':' after the condition");
    return test;
  }

  bool ended_condition(TokenKind skipped, bool) const override { return skipped == colon; }

  // The blocks of a construct may have the colon that those of the base have.
  Block construct_block() override {
    in_.accept(colon);
    return block();
  }

  // "else" [":"]
  void after_else() override { in_.accept(colon); }
};

// clang-format off
constexpr Pitfall pmm_pitfalls[] = {
    {"^ def NAME ( ... ) ... : $", "a function's body stands in braces, and indentation means nothing", "put it between '{' after the ':' and '}', and end each statement with ';'", Pitfall::Reach::file, "undefined-type"},
    {"def NAME ( NAME ,|)", "a parameter needs its type", "write {3}: int"},
    {"def NAME ( ... , NAME ,|)", "a parameter needs its type", "write {5}: int"},
    {"^ if|while ... @{", "a condition is followed by ':'", "add ':' before the '{'"},
    {"^ if|while ... @print|input|return", "{message}", "add ':' before this"},
    {"^ def NAME ( ... ) @TYPE", "{message}", "write -> {type:{5}}:"},
    {"=|==|!=|return @None", "Python-- has no 'None' as a value", "use a number, such as 0"},
    {"NAME : int|char|double [ INT ]", "an array's length stands before the type of its elements", "write {0}: [{4}]{2};"},
    {"= [ ... ]", "Python-- has no lists", "define an array as in '{array}', and assign its elements one by one"},
    {": ~list|List|dict", "Python-- has no '{1}'", "define an array as in '{array}'"},
    {"^ struct NAME {", "a struct has no name in Python--", "write p: struct { x: int; y: int; };", Pitfall::Reach::file},
    {"OPERAND // OPERAND", "Python-- has no '//'", "write {0} / {2}; on two ints, '/' gives an int"},
    {"( ~TYPE ) OPERAND", "Python-- has no '{1}'", "write ({type:{1}})"},
    {"( int|char|double ) ANY"},
};
// clang-format on

}  // namespace

Syntax pmm_syntax() {
  using enum TokenKind;
  const auto headers = [](const char* before, const char* after, const char* none) {
    return generate::Spelling{{"before result", before}, {"after result", after}, {"void", none}};
  };
  return {
      .name = "pmm",
      .title = "Python--",
      .extension = ".pmm",
      .keywords = {{"double", kw_real},
                   {"struct", kw_struct},
                   {"def", kw_function},
                   {"print", kw_write},
                   {"input", kw_read},
                   {"None", name},
                   {"void", name}},
      .has_hash_comments = true,
      .parse = parse_with<PmmParser>,
      .clues = {{"def NAME (", 8},
                {"NAME : TYPE ;", 2},
                {"NAME , NAME :", 2},
                {"NAME : [ 1 ]", 2},
                {"NAME : struct {", 4},
                {"input NAME ;", 2},
                {"print NAME ;", 1},
                {"print 1 ;", 1}},
      .forms = {.variable = "NAME: @",
                .field = "NAME: @",
                .parameter = "NAME: @",
                .reference_parameter = "NAME: @ &",
                .function = "def NAME(@)`before result`TYPE`after result` {\n@\n@\n}",
                .procedure = "def NAME(@)`void` {\n@\n@\n}",
                .when = "if @: {\n@\n}",
                .when_else = "if @: {\n@\n} `else` {\n@\n}",
                .bare_when_else = "if @:\n@\n`else`\n@",
                .loop = "while @: {\n@\n}",
                .write = "print @",
                .read = "input @",
                .variations = {{Variation::Probe::any_program,
                                {headers(" -> ", ":", " -> None:"), headers(": ", "", ":"),
                                 headers(": ", "", ": void")}},
                               {Variation::Probe::else_part,
                                {{{"else", "else:"}}, {{"else", "else"}}}}}},
      .hints = {"def main() -> None: { ... }", "v: [10]int;"},
      .pitfalls = {std::begin(pmm_pitfalls), std::end(pmm_pitfalls)},
  };
}

}  // namespace pauta::oviedo
