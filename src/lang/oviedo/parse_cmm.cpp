// The grammar of C--, where it differs from the other two.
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

  // Two names in a row are a definition with a mistaken type, unless they are `print x` or the
  // like.
  bool at_variables() const override {
    if (at_simple_type() || in_.at(kw_struct)) return true;
    return in_.at(name) && in_.peek(1).kind == name && !is_foreign_statement(in_.text());
  }

  // variables = type names ";"
  void variables() override {
    const TypeId common = type();
    end_variables(names(), common);
  }

  // parameter = type NAME
  void parameter() override {
    const TypeId declared = type();
    const Name defined = expect_name("the parameter's name, after its type");
    if (!in_.failed()) pending_variables_.push_back({defined, declared});
  }

  // type = (simple-type | "struct" struct-body) ("[" INT "]")*
  TypeId type() override {
    return dimensions(in_.accept(kw_struct) ? struct_body(std::nullopt) : simple_type());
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

}  // namespace

Tree parse_cmm(const Source& source, Diagnostics& diagnostics) {
  return CmmParser(source, Dialect::cmm, diagnostics).program();
}

}  // namespace pauta::oviedo
