// Triangle's contextual rules: binds each name to its entity and gives each expression its type.
// Declarations and a course's constructs have files of their own.
#pragma once

#include <fmt/core.h>

#include "lang/triangle/scopes.h"
#include "support/text.h"

namespace pauta::triangle {

class Checker {
 public:
  Checker(const Source& source, const Course& course, Tree& tree, Diagnostics& diagnostics)
      : source_(source),
        types_(tree.types),
        diagnostics_(diagnostics),
        scopes_(source, course, tree, diagnostics) {}

  void check(Command& command);

 private:
  using Kind = Entity::Kind;

  void check(Sequence& sequence, Span span);
  void check(Assign& assign, Span span);
  void check(Call& call, Span span) { check_call(call, Kind::procedure, span); }
  void check(Let<Command>& let, Span span);
  void check(If<Command>& choice, Span span);
  void check(While& loop, Span span);
  void check(ConstructUse& use, Span) { check_holes(use); }

  TypeId type_of(Expression& expression);
  TypeId type_of(Literal& literal, Span) { return literal.is_character ? char_type : integer_type; }
  TypeId type_of(Vname& vname, Span span = {});
  TypeId type_of(Call& call, Span span) { return check_call(call, Kind::function, span); }
  TypeId type_of(Unary& unary, Span span);
  TypeId type_of(Binary& binary, Span span);
  TypeId type_of(ArrayAggregate& aggregate, Span span);
  TypeId type_of(RecordAggregate& aggregate, Span span);
  TypeId type_of(Let<Expression>& let, Span span);
  TypeId type_of(If<Expression>& choice, Span span);
  TypeId type_of(ConstructUse& use, Span span);
  TypeId type_of(TypeDenoter& denoter);

  TypeId select_field(Selector& selector, Span record);
  TypeId select_element(Selector& selector, Span array);
  TypeId variable_type(Vname& vname, std::string_view action);
  void check_condition(Expression& condition);
  TypeId check_call(Call& call, Kind kind, Span span);
  void check_actual(Actual& actual, const Parameter* formal, std::string_view routine);
  std::optional<Parameter> as_passed(Actual& actual);

  void check_holes(ConstructUse& use);
  void check_hole(ConstructUse& use, const Hole& hole, Expression& expression);

  void declare(Declarations& declarations);
  void declare(ConstDeclaration& constant, Declaration& whole);
  void declare(VarDeclaration& variable, Declaration& whole);
  void declare(InitialisedVarDeclaration& variable, Declaration& whole);
  void declare(TypeDeclaration& type, Declaration& whole);
  void declare(ProcDeclaration& procedure, Declaration& whole);
  void declare(FuncDeclaration& function, Declaration& whole);
  void declare(RecDeclaration& group, Declaration& whole);
  void declare(PrivateDeclaration& both, Declaration& whole);
  void declare_heading(Declaration& routine);
  void check_body(Declaration& routine);
  SignatureId declare(std::vector<Formal>& formals);
  template <class Part>
  TypeId record_of(std::vector<Field<Part>>& fields, Span span);
  TypeId if_not_too_large(std::optional<TypeId> type, Span span);

  static Kind kind_passed(Passing passing);
  static std::string_view conversion_hint(TypeId found, TypeId wanted);
  const Entity* use_as(Span name, Kind kind);
  std::string quote(Span span) const { return "'" + excerpt(source_.text(span), 40) + "'"; }
  template <class... Arguments>
  TypeId error(Code code, Span span, std::string_view hint,
               fmt::format_string<Arguments...> message, Arguments&&... arguments) {
    diagnostics_.error(code, span, fmt::format(message, std::forward<Arguments>(arguments)...),
                       std::string(hint));
    return unknown_type;
  }

  const Source& source_;
  Types& types_;
  Diagnostics& diagnostics_;
  Scopes scopes_;
};

}  // namespace pauta::triangle
