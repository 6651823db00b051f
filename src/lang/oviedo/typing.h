// The type rules of expressions, and the words in which breaking them is reported.
#pragma once

#include <string>

#include "lang/oviedo/scopes.h"

namespace pauta::oviedo {

class Typing {
 public:
  Typing(Tree& tree, Scopes& scopes, Diagnostics& diagnostics)
      : tree_(tree), scopes_(scopes), diagnostics_(diagnostics) {}

  // Gives an expression and its parts their types. Expressions must come in the text's order.
  TypeId infer(ExprId root);

  // Whether the expression has no value to speak of. A call without a result is reported here,
  // since that is wrong whatever its value was wanted for.
  bool is_faulty(ExprId id);
  // Whether a value of one type may stand where the other is wanted.
  bool fits(TypeId given, TypeId wanted) const;
  // These are true if the expression is right; they report it if not, unless that has been done.
  // `done` is what happens to it, "assigned"; `role` is what it serves as, "a condition".
  bool require_simple(ExprId id, std::string_view done);
  // A simple value that is no boolean.
  bool require_convertible(ExprId id, std::string_view done);
  bool require_lvalue(ExprId id, std::string_view verb);
  bool require(ExprId id, TypeId wanted, Code code, std::string_view role);
  bool require_truth(ExprId id, Code code, std::string_view role) {
    return require(id, tree_.truth_type(), code, role);
  }
  // Checks the expressions in a construct's holes, which have their types, and decides its T.
  bool check_holes(ConstructUse use);
  // Reports a value that doesn't fit, with the cast that would make it.
  void report_misfit(Code code, ExprId given, TypeId wanted, std::string message);

  // "an int", "an array".
  std::string a_type(TypeId type) const;
  // Its text, in quotes.
  std::string quoted(ExprId id) const;

 private:
  TypeId type_of(const Expr& expr, Missing&) { return expr.type; }
  TypeId type_of(const Expr& expr, Literal&) { return expr.type; }
  TypeId type_of(const Expr& expr, VariableUse& use);
  TypeId type_of(const Expr& expr, ArrayAccess& access);
  TypeId type_of(const Expr& expr, FieldAccess& access);
  TypeId type_of(const Expr& expr, Binary& binary);
  TypeId type_of(const Expr& expr, UnaryMinus& minus);
  TypeId type_of(const Expr& expr, UnaryNot& negation);
  TypeId type_of(const Expr& expr, Cast& cast);
  TypeId type_of(const Expr& expr, Invocation& call);
  TypeId type_of(const Expr&, ArrayLiteral&) { return error_type; }
  TypeId type_of(const Expr& expr, ConstructUse& use);

  std::optional<TypeId> choose_generic(const Construct& construct,
                                       const std::vector<std::pair<const Hole*, ExprId>>& filled);
  bool require_in_hole(const Construct& construct, const Hole& hole, ExprId e, TypeId wanted);

  bool require_number(ExprId operand, std::string_view sign);
  void report_mixed_operands(const Expr& expr, const Binary& binary);
  void check_arguments(const Expr& expr, const Invocation& call, const Function& callee);
  void check_reference(ExprId argument, const VariableDefinition& parameter);
  std::string cast_spelling(TypeId type) const;
  std::string cast_to(TypeId type) const;

  Tree& tree_;
  Scopes& scopes_;
  Diagnostics& diagnostics_;
  ExprId next_ = 0;
};

// As the language spells it.
std::string_view name_of_simple(TypeId type, const Tree& tree);

}  // namespace pauta::oviedo
