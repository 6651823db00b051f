// What each declaration brings into scope.
#include "lang/triangle/checker.h"

namespace pauta::triangle {
namespace {

std::vector<Formal>& formals_of(Declaration& routine) {
  auto* function = std::get_if<FuncDeclaration>(&routine.form);
  return function != nullptr ? function->formals : std::get<ProcDeclaration>(routine.form).formals;
}

}  // namespace

void Checker::declare(Declarations& declarations) {
  for (Declaration* declaration : declarations) {
    if (diagnostics_.full()) return;
    std::visit([&](auto& form) { declare(form, *declaration); }, declaration->form);
  }
}

void Checker::declare(ConstDeclaration& constant, Declaration& whole) {
  whole.entity = scopes_.declare(whole.name, Kind::constant, type_of(*constant.value));
}

void Checker::declare(VarDeclaration& variable, Declaration& whole) {
  whole.entity = scopes_.declare(whole.name, Kind::variable, type_of(*variable.type));
}

void Checker::declare(InitialisedVarDeclaration& variable, Declaration& whole) {
  whole.entity = scopes_.declare(whole.name, Kind::variable, type_of(*variable.value));
}

void Checker::declare(TypeDeclaration& type, Declaration& whole) {
  const TypeId named = type_of(*type.type);
  types_.give_name(named, source_.text(whole.name));
  whole.entity = scopes_.declare(whole.name, Kind::type, named);
}

void Checker::declare(ProcDeclaration&, Declaration& whole) {
  declare_heading(whole);
  check_body(whole);
}

void Checker::declare(FuncDeclaration&, Declaration& whole) {
  declare_heading(whole);
  check_body(whole);
}

void Checker::declare(RecDeclaration& group, Declaration&) {
  for (Declaration* routine : group.routines) declare_heading(*routine);
  for (Declaration* routine : group.routines) check_body(*routine);
}

void Checker::declare(PrivateDeclaration& both, Declaration&) {
  scopes_.open();
  declare(both.hidden);
  scopes_.open();
  declare(both.exported);
  const std::vector<Entity*> exported = scopes_.innermost();
  scopes_.close(Scopes::Unused::ignore);
  scopes_.close();
  for (Entity* entity : exported) scopes_.introduce(*entity);
}

// Its name, parameters and result: all that a call needs.
void Checker::declare_heading(Declaration& routine) {
  auto* function = std::get_if<FuncDeclaration>(&routine.form);
  routine.entity = function != nullptr
                       ? scopes_.declare(routine.name, Kind::function, type_of(*function->result))
                       : scopes_.declare(routine.name, Kind::procedure, unknown_type);
  scopes_.open();
  routine.entity->signature = declare(formals_of(routine));
  scopes_.close(Scopes::Unused::ignore);
}

void Checker::check_body(Declaration& routine) {
  if (diagnostics_.full()) return;
  scopes_.open();
  for (const Formal& formal : formals_of(routine)) scopes_.reveal(*formal.entity);
  const TypeId result = routine.entity->type;
  if (auto* procedure = std::get_if<ProcDeclaration>(&routine.form)) {
    check(*procedure->body);
  } else if (Expression& body = *std::get<FuncDeclaration>(routine.form).body;
             !fits(type_of(body), result)) {
    error("result-type"_code, body.span, conversion_hint(body.type, result),
          "{} is declared to give {}, but its body is {}", quote(routine.name),
          types_.with_article(result), types_.with_article(body.type));
  }
  scopes_.close();
}

SignatureId Checker::declare(std::vector<Formal>& formals) {
  std::vector<Parameter> parameters;
  for (Formal& formal : formals) {
    if (diagnostics_.full()) break;
    scopes_.open();
    const SignatureId signature = declare(formal.formals);
    scopes_.close(Scopes::Unused::ignore);
    const TypeId type = formal.type != nullptr ? type_of(*formal.type) : unknown_type;
    formal.entity = scopes_.declare(formal.name, kind_passed(formal.passing), type, signature);
    formal.entity->is_parameter = true;
    parameters.push_back({formal.passing, type, signature});
  }
  return types_.signature_of(parameters);
}

}  // namespace pauta::triangle
