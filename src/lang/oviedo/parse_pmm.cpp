// The grammar of Python--, where it differs from the other two.
#include "lang/oviedo/parser.h"

namespace pauta::oviedo {
namespace {

class PmmParser final : public Parser {
 public:
  using Parser::Parser;

 private:
  // definition = variables | function
  void definition() override {
    if (at_function()) return function();
    if (!at_variables()) {
      return in_.fail_expecting("'def' or a variable's definition, as in 'n: int;'",
                                "statements go inside a function; is there a '}' too many above?");
    }
    variables();
    define_globals();
  }

  // function = "def" NAME parameters result body
  void function() {
    Function function;
    function.span = in_.take().span;
    function.name = expect_name("the function's name");
    if (in_.failed()) return;
    function.parameters = parameters();
    function.result = result();
    finish_function(function);
  }

  // result = ":" [type | "void"] | "->" (type | "None") ":"
  TypeId result() {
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

  bool at_function() const override { return in_.at(kw_def); }

  bool at_variables() const override {
    return in_.at(name) && (in_.peek(1).kind == colon || in_.peek(1).kind == comma);
  }

  void variables() override { names_then_type(); }

  // type = simple-type | "[" INT "]" type | "struct" struct-body
  TypeId type() override {
    if (in_.at(left_bracket)) return array_of_type();
    return in_.accept(kw_struct) ? struct_body(std::nullopt) : simple_type();
  }

  // condition = expr ":"
  ExprId condition() override {
    const ExprId test = expression();
    if (in_.at(assign)) in_.fail_expecting("':' after the condition", "to compare, write '=='");
    expect_colon("':' after the condition");
    return test;
  }

  // "else" [":"]
  void after_else() override { in_.accept(colon); }
};

}  // namespace

Tree parse_pmm(const Source& source, Diagnostics& diagnostics) {
  return PmmParser(source, Dialect::pmm, diagnostics).program();
}

}  // namespace pauta::oviedo
