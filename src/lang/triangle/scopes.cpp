#include "lang/triangle/scopes.h"

#include <fmt/core.h>

#include "lang/triangle/operators.h"
#include "support/text.h"

namespace pauta::triangle {

std::string_view describe(Entity::Kind kind) {
  constexpr std::string_view names[] = {"a constant", "a variable", "a procedure", "a function",
                                        "a type"};
  return names[static_cast<int>(kind)];
}

Scopes::Scopes(const Source& source, const Course& course, Tree& tree, Diagnostics& diagnostics)
    : source_(source),
      tree_(tree),
      diagnostics_(diagnostics),
      is_end_closed_(course.has("end-closed")) {
  declare_standard_environment(course);
}

void Scopes::declare_standard_environment(const Course& course) {
  using Kind = Entity::Kind;
  using tam::Primitive;
  const auto add = [&](std::string_view name, Kind kind, TypeId type, Storage storage = {},
                       const std::vector<Parameter>& parameters = {}) {
    const SignatureId signature = tree_.types.signature_of(parameters);
    reveal(keep({kind, false, true, type, signature, course.word(name), {}, storage}));
  };
  add("Boolean", Kind::type, boolean_type);
  add("Char", Kind::type, char_type);
  add("Integer", Kind::type, integer_type);
  add("false", Kind::constant, boolean_type, KnownValue{0});
  add("true", Kind::constant, boolean_type, KnownValue{1});
  add("maxint", Kind::constant, integer_type, KnownValue{tam::maxint});
  add("chr", Kind::function, char_type, Primitive::id, {{Passing::value, integer_type}});
  add("ord", Kind::function, integer_type, Primitive::id, {{Passing::value, char_type}});
  add("eof", Kind::function, boolean_type, Primitive::eof);
  add("eol", Kind::function, boolean_type, Primitive::eol);
  add("get", Kind::procedure, unknown_type, Primitive::get, {{Passing::variable, char_type}});
  add("put", Kind::procedure, unknown_type, Primitive::put, {{Passing::value, char_type}});
  add("getint", Kind::procedure, unknown_type, Primitive::getint,
      {{Passing::variable, integer_type}});
  add("putint", Kind::procedure, unknown_type, Primitive::putint, {{Passing::value, integer_type}});
  add("geteol", Kind::procedure, unknown_type, Primitive::geteol);
  add("puteol", Kind::procedure, unknown_type, Primitive::puteol);
}

void Scopes::close(Unused unused) {
  for (std::size_t index = bindings_.size(); index-- > starts_.back();) {
    visible_[bindings_[index].name] = bindings_[index].hidden;
  }
  for (std::size_t index = starts_.back(); index < bindings_.size(); ++index) {
    const Entity& entity = *bindings_[index].entity;
    if (entity.used || unused == Unused::ignore || diagnostics_.has_errors()) continue;
    diagnostics_.note("unused-name"_code, entity.declaration,
                      fmt::format("'{}' is never used", excerpt(entity.name)));
  }
  bindings_.resize(starts_.back());
  starts_.pop_back();
}

Entity* Scopes::declare(Span name, Entity::Kind kind, TypeId type, SignatureId signature) {
  Entity& entity = keep({kind, false, false, type, signature, source_.text(name), name});
  introduce(entity);
  return &entity;
}

void Scopes::introduce(Entity& entity) {
  reveal(entity);
  const std::size_t hidden = bindings_.back().hidden;
  if (hidden == none || hidden < starts_.back()) return;
  const Entity& first = *bindings_[hidden].entity;
  diagnostics_.error("duplicate-name"_code, entity.declaration,
                     fmt::format("'{}' is already declared in this scope, on line {}",
                                 excerpt(first.name), source_.line_of(first.declaration.begin)));
  entity.type = unknown_type;
}

void Scopes::reveal(Entity& entity) {
  const NameId name = names_.intern(entity.name);
  visible_.resize(names_.size(), none);
  bindings_.push_back({&entity, name, visible_[name]});
  visible_[name] = bindings_.size() - 1;
}

// Without those that were declared twice, which have been reported.
std::vector<Entity*> Scopes::innermost() const {
  std::vector<Entity*> entities;
  for (std::size_t index = starts_.back(); index < bindings_.size(); ++index) {
    Entity* entity = bindings_[index].entity;
    if (visible_[bindings_[index].name] == index) entities.push_back(entity);
  }
  return entities;
}

const Entity* Scopes::use(Span name) {
  const std::string_view text = source_.text(name);
  if (const auto found = names_.find(text); found && visible_[*found] != none) {
    Entity* entity = bindings_[visible_[*found]].entity;
    entity->used = true;
    return entity;
  }
  if (diagnostics_.full()) return nullptr;
  diagnostics_.error("undeclared-name"_code, name,
                     fmt::format("'{}' is not declared", excerpt(text)), hint_for_undeclared(text));
  return nullptr;
}

std::string Scopes::hint_for_undeclared(std::string_view name) const {
  if (names_.contains(name)) {
    return is_end_closed_
               ? "its scope has ended"
               : "its scope has ended: a 'let' covers one command, or several in 'begin' and 'end'";
  }
  constexpr std::size_t most_candidates = 2000;
  std::vector<std::string_view> names;
  for (auto binding = bindings_.rbegin();
       binding != bindings_.rend() && names.size() < most_candidates; ++binding) {
    names.push_back(binding->entity->name);
  }
  const std::optional<std::string_view> closest = closest_name(name, names);
  return closest ? fmt::format("did you mean '{}'?", *closest)
                 : "declare it between a 'let' and its 'in', above this use";
}

}  // namespace pauta::triangle
