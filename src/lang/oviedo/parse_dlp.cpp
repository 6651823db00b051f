// The grammar of dlp, where it differs from the other two.
#include "lang/oviedo/parser.h"

namespace pauta::oviedo {
namespace {

class DlpParser final : public Parser {
 public:
  using Parser::Parser;

 private:
  // definition = "var" variables | structure | function
  void definition() override {
    if (in_.at(kw_struct)) return structure();
    if (in_.at(name) && in_.peek(1).kind == left_paren) return function();
    if (!at_variables()) {
      return in_.fail_expecting("'var', 'struct' or a function",
                                "statements go inside a function; is there a '}' too many above?");
    }
    variables();
    define_globals();
  }

  // structure = "struct" NAME struct-body [";"]
  void structure() {
    in_.take();
    const Name defined = expect_name("the struct's name");
    const TypeId body = struct_body(defined);
    if (body != error_type) tree_.definitions.push_back({Definition::Kind::structure, body});
    in_.accept(semicolon);
  }

  // function = NAME parameters [":" type] body
  void function() {
    Function function;
    function.name = expect_name("the function's name");
    function.span = function.name.span;
    function.parameters = parameters();
    if (in_.at(semicolon)) {
      return in_.fail("syntax"_code, function.span, "this call is outside every function",
                      "is there a '}' too many above?");
    }
    if (in_.accept(colon)) function.result = type();
    finish_function(function);
  }

  // A call begins alike, but never goes on with `() {`, `():` or `(NAME:`.
  bool at_function() const override {
    if (!in_.at(name) || in_.peek(1).kind != left_paren) return false;
    const TokenKind fourth = in_.peek(3).kind;
    return fourth == colon || (in_.peek(2).kind == right_paren && fourth == left_brace);
  }

  bool at_variables() const override {
    return in_.at(kw_var) || (in_.at(name) && in_.peek(1).kind == colon);
  }

  // "var" variables
  void variables() override {
    in_.expect_or_assume(kw_var, "'var' before a variable's definition", true);
    names_then_type();
  }

  void fields() override {
    if (in_.at(kw_var)) {
      in_.complain("syntax"_code, in_.peek().span, "a field is defined without 'var'", "remove it");
      in_.take();
    }
    names_then_type();
  }

  // type = simple-type | "[" INT "]" type | NAME
  TypeId type() override {
    if (in_.at(left_bracket)) return array_of_type();
    return in_.at(name) ? add_type({NamedType{expect_name("a type")}}) : simple_type();
  }

  // In the years without the keyword, `cast < limit` compared two variables.
  bool at_cast() const override {
    if (in_.at(less)) return true;
    return in_.at(name) && in_.peek(1).kind == less && in_.at_word("cast") &&
           (in_.peek(3).kind == greater || in_.peek(2).kind == left_bracket);
  }

  // cast = ["cast"] "<" type ">" "(" expr ")"
  ExprId cast() override {
    const Span first = in_.peek().span;
    in_.accept(name);
    in_.take();
    const TypeId target = type();
    in_.expect(greater, "'>' after the type of the cast");
    in_.expect(left_paren, "'(' and the value to cast");
    const ExprId operand = expression();
    in_.expect(right_paren, "')'");
    return add(first, Cast{operand, target});
  }
};

}  // namespace

Tree parse_dlp(const Source& source, Diagnostics& diagnostics) {
  return DlpParser(source, Dialect::dlp, diagnostics).program();
}

}  // namespace pauta::oviedo
