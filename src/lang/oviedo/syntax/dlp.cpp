// dlp: how it is read, and how it is written.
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
    if (in_.at(name) && in_.peek(1).kind == left_paren) return function_without_keyword();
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
    if (body != error_type && tree_.names[defined.id] == "real") real_is_a_name_ = true;
    if (body != error_type) tree_.definitions.push_back({Definition::Kind::structure, body});
    in_.accept(semicolon);
  }

  // function = NAME parameters [":" type] body
  void function_without_keyword() {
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

  // A call also begins with a name and '(', but only a function goes on with `() {`, `():` or
  // `(NAME:`.
  bool at_function() const override {
    if (!in_.at(name) || in_.peek(1).kind != left_paren) return false;
    const TokenKind fourth = in_.peek(3).kind;
    return fourth == colon || (in_.peek(2).kind == right_paren && fourth == left_brace);
  }

  bool at_variables() override {
    return in_.at(kw_var) || (in_.at(name) && in_.peek(1).kind == colon);
  }

  // "var" variables
  void variables() override {
    if (!in_.accept(kw_var))
      in_.expect_or_assume(kw_var, in_.quoted(kw_var) + " before a variable's definition", true);
    names_then_type();
  }

  void fields() override {
    if (in_.at(kw_var)) {
      in_.complain("syntax"_code, in_.peek().span, "a field is defined without 'var'", "remove it");
      in_.take();
    }
    names_then_type();
  }

  // type = simple-type | "real" | "[" INT "]" type | NAME
  TypeId type() override {
    if (in_.at(kw_real)) real_is_a_name_ = true;
    if (!real_is_a_name_ && in_.accept_word("real")) return real_type;
    if (in_.at(left_bracket)) return array_of_type();
    return in_.at(name) ? add_type({NamedType{expect_name("a type")}}) : simple_type();
  }

  // return = "return" [expr | "null"] ";". In a function with a result, `null` is a variable.
  bool at_bare_return() override {
    if (result_ == void_type && in_.peek(1).kind == semicolon) in_.accept_word("null");
    return in_.at(semicolon);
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

  // Some years' word for `float` is `real`, but not in a program that has used `float` already,
  // or has a struct of that name.
  bool real_is_a_name_ = false;
};

// clang-format off
constexpr Pitfall dlp_pitfalls[] = {
    {"^ System . out . println ( VALUE )", "{title} has no 'System.out'", "replace it with: println {characters:{6}};"},
    {"^ ~let|const NAME :", "dlp has no '{0}'", "write 'var' in its place"},
    {": struct NAME", "'struct' stands only where the type is defined", "write only its name: {2}"},
    {"< int|char|float > NAME|INT|REAL", "the value of a cast stands in parentheses", "write <{1}>({3})"},
    {"< int|char|float > ("},
    {"cast ( ANY", "a cast names its type", "write cast<int>(...)"},
    {": TYPE @, NAME :", "each field ends with ';'", "write ';' in place of the ','"},
    {"^ @NAME : ANY", "a variable's definition starts with 'var'", "write 'var' before it"},
    {"^ int|char|double|float NAME ;", "this is how C defines a variable or a field", "write var {1}: {type:{0}}; and leave out 'var' in a struct"},
    {"^ NAME ( ... ) @TYPE {", "a function's result follows ':'", "write ): {type:{4}}", Pitfall::Reach::indented_lines},
    {"else if", "dlp has no 'else if'", "put the second 'if' inside braces: else { if (...) { ... } }"},
    {"^ NAME ( ... ) -> ANY", "a function's result follows ':'", "write ':' in place of the '->'"},
    {"^ NAME ( ... ) : void", "dlp has no 'void'", "remove ': void'"},
    {"^ var NAME int|float|char", "a ':' stands between the name and the type", "write var {1}: {2};"},
    {"^ var NAME = INT|REAL|CHAR", "a variable's definition needs its type", "write var {1}: {type:{3}}; and assign it in a statement"},
    {"^ var NAME =", "a variable's definition needs its type", "write it as in var {1}: int; and assign it in a statement"},
    {"NAME : int|char|float [ INT ]", "an array's length stands before the type of its elements", "write {0}: [{4}]{2};"},
};
// clang-format on

}  // namespace

Syntax dlp_syntax() {
  using enum TokenKind;
  using Probe = Variation::Probe;
  return {
      .name = "dlp",
      .title = "dlp",
      .extension = ".dlp",
      .keywords = {{"float", kw_real},
                   {"struct", kw_struct},
                   {"var", kw_var},
                   {"print", kw_write},
                   {"printsp", kw_printsp},
                   {"println", kw_println},
                   {"read", kw_read},
                   {"cast", name}},
      .parse = parse_with<DlpParser>,
      // Its fields look like the variables of Python--, and count as much here as those do there.
      .clues = {{"var NAME : TYPE", 5},
                {"var NAME : [ 1", 5},
                {"var NAME , NAME : TYPE", 5},
                {"struct NAME { NAME :", 6},
                {"NAME ( ) {", 5},
                {"NAME ( ) : TYPE", 5},
                {"NAME ( NAME : TYPE", 5},
                {"NAME ( NAME : [", 5},
                {"NAME : TYPE ;", 2},
                {"NAME , NAME :", 2},
                {"NAME : [ 1 ]", 2},
                {"print NAME ;", 1},
                {"print 1 ;", 1},
                {"println NAME ;", 2},
                {"println 1 ;", 2},
                {"printsp NAME ;", 2},
                {"printsp 1 ;", 2},
                {"read NAME ;", 1}},
      .rules = {.has_bare_bodies = false,
                .has_bare_statements = true,
                .has_c_precedence = true,
                .names_take_enye = true,
                .functions_have_own_scope = true,
                .chars_take_operators = false,
                .casts_may_keep_type = false,
                .has_short_if = true,
                .has_other_mnemonics = true},
      .forms = {.variable = "var NAME: @",
                .field = "NAME: @",
                .parameter = "NAME: @",
                .reference_parameter = "NAME: @ &",
                .real = "`real`",
                .structure = "struct NAME { @ }`struct end`",
                .function = "NAME(@): TYPE {\n@\n@\n}",
                .procedure = "NAME(@) {\n@\n@\n}",
                .write = "print @",
                .read = "read @",
                .bare_return = "return`no value`",
                .cast = "`cast`<TYPE>(@)",
                .is_spare = true,
                .variations = {{Probe::any_program, {{}}},
                               {Probe::real_variable, {{{"real", "float"}}, {{"real", "real"}}}},
                               {Probe::cast, {{{"cast", "cast"}}, {{"cast", ""}}}},
                               {Probe::structure, {{{"struct end", ";"}}, {{"struct end", ""}}}},
                               {Probe::bare_return,
                                {{{"no value", ""}}, {{"no value", " null"}}}}}},
      .hints = {"main() { ... }", "v: [10]int;", "<{}>(...)"},
      .pitfalls = {std::begin(dlp_pitfalls), std::end(dlp_pitfalls)},
  };
}

}  // namespace pauta::oviedo
