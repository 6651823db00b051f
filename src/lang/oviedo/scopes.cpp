#include "lang/oviedo/scopes.h"

#include <fmt/core.h>

#include <utility>

#include "support/text.h"

namespace pauta::oviedo {
namespace {

std::uint64_t field_key(TypeId structure, NameId field) {
  return std::uint64_t{structure} << 32 | field;
}

std::string suggestion(std::string_view name, const std::vector<std::string_view>& candidates) {
  const auto closest = closest_name(name, candidates);
  return closest ? fmt::format("did you mean '{}'?", *closest) : "";
}

// A suggestion is looked for among this many names at most, which is more than any student's
// program has.
constexpr std::size_t most_candidates = 2000;

}  // namespace

Scopes::Scopes(Tree& tree, Diagnostics& diagnostics)
    : tree_(tree),
      diagnostics_(diagnostics),
      locals_come_late_(tree.rules().has_late_definitions || tree.features.late_definitions ||
                        tree.features.initialisers || tree.features.array_literals),
      meanings_(tree.names.size()),
      resolved_(tree.types.size()) {}

const Name& Scopes::name_of(Definition definition) const {
  switch (definition.kind) {
    case Definition::Kind::variable: return tree_.variables[definition.id].name;
    case Definition::Kind::function: return tree_.functions[definition.id].name;
    case Definition::Kind::structure: break;
  }
  return *std::get<StructType>(tree_.types[definition.id].node).name;
}

std::string Scopes::quoted(NameId name) const {
  return fmt::format("'{}'", excerpt(tree_.names[name]));
}

void Scopes::report_repeated(const Name& again, const Name& first) {
  if (diagnostics_.full()) return;
  diagnostics_.error("repeated-name"_code, again.span,
                     fmt::format("{} is already defined, on line {}", quoted(again.id),
                                 diagnostics_.source().line_of(first.span.begin)),
                     "rename one of the two");
}

void Scopes::define_global(Definition definition) {
  const Name& name = name_of(definition);
  const bool is_apart =
      definition.kind == Definition::Kind::function && tree_.rules().functions_have_own_scope;
  std::optional<Definition>& global =
      is_apart ? meanings_[name.id].function : meanings_[name.id].global;
  if (global) return report_repeated(name, name_of(*global));
  global = definition;
}

void Scopes::define_local(VariableId variable) {
  const Name& name = tree_.variables[variable].name;
  std::optional<VariableId>& local = meanings_[name.id].local;
  if (local) return report_repeated(name, tree_.variables[*local].name);
  local = variable;
  locals_.push_back(name.id);
}

void Scopes::leave_function() {
  for (const NameId name : locals_) meanings_[name].local.reset();
  locals_.clear();
}

void Scopes::define_struct(TypeId structure) {
  resolve(structure);
  const Name& name = name_of({Definition::Kind::structure, structure});
  std::optional<TypeId>& known = meanings_[name.id].structure;
  if (known) return report_repeated(name, name_of({Definition::Kind::structure, *known}));
  known = structure;
}

TypeId Scopes::resolve(TypeId type) {
  if (type <= error_type) return type;
  if (resolved_[type]) return *resolved_[type];
  TypeId result = type;
  auto& node = tree_.types[type].node;
  if (auto* array = std::get_if<ArrayType>(&node)) {
    array->element = resolve(array->element);
  } else if (const auto* named = std::get_if<NamedType>(&node)) {
    result = find_struct(named->name);
  } else {
    define_fields(type);
  }
  resolved_[type] = result;
  return result;
}

void Scopes::define_fields(TypeId structure) {
  const auto fields = std::get<StructType>(tree_.types[structure].node).fields;
  for (VariableId id = fields.begin; id < fields.end; ++id) {
    VariableDefinition& field = tree_.variables[id];
    field.type = resolve(field.type);
    const auto [entry, added] = fields_.emplace(field_key(structure, field.name.id), id);
    if (!added) report_repeated(field.name, tree_.variables[entry->second].name);
  }
}

TypeId Scopes::find_struct(const Name& name) {
  Meanings& meanings = meanings_[name.id];
  meanings.structure_used = true;
  if (meanings.structure) return *meanings.structure;
  if (!tree_.names.is_doubtful(name.id) && !diagnostics_.full()) {
    diagnostics_.error("undefined-type"_code, name.span,
                       fmt::format("there is no type {} at this point", quoted(name.id)),
                       advice_on_undefined(name.id, true));
  }
  return error_type;
}

std::optional<Definition> Scopes::find(NameId name, Span use, Definition::Kind wanted) {
  const Meanings& meanings = meanings_[name];
  if (wanted == Definition::Kind::function && meanings.function) return meanings.function;
  if (meanings.local &&
      (!locals_come_late_ || tree_.variables[*meanings.local].name.span.begin <= use.begin)) {
    return Definition{Definition::Kind::variable, *meanings.local};
  }
  if (!meanings.global && !meanings.function) report_undefined(name, use);
  return meanings.global ? meanings.global : meanings.function;
}

void Scopes::report_undefined(NameId name, Span use) {
  if (tree_.names.is_doubtful(name) || diagnostics_.full()) return;
  const int line = diagnostics_.source().line_of(use.begin);
  if (std::exchange(meanings_[name].missed_on, line) == line) return;
  diagnostics_.error("undefined-name"_code, use, fmt::format("{} is not defined", quoted(name)),
                     advice_on_undefined(name, false));
}

std::string Scopes::advice_on_undefined(NameId name, bool structure) const {
  for (const Definition definition : tree_.definitions) {
    const Name& later = name_of(definition);
    if (later.id == name && (definition.kind == Definition::Kind::structure) == structure) {
      return fmt::format("its definition, on line {}, must be complete before this use",
                         diagnostics_.source().line_of(later.span.begin));
    }
  }
  if (const std::optional<VariableId> local = meanings_[name].local; local && !structure) {
    return fmt::format("its definition, on line {}, must come before this use",
                       diagnostics_.source().line_of(tree_.variables[*local].name.span.begin));
  }
  std::vector<std::string_view> visible;
  for (NameId id = 0; id < meanings_.size() && visible.size() < most_candidates; ++id) {
    const Meanings& other = meanings_[id];
    if (structure ? other.structure.has_value() : other.global || other.function || other.local) {
      visible.push_back(tree_.names[id]);
    }
  }
  std::string advice = suggestion(tree_.names[name], visible);
  if (!advice.empty() || structure) return advice;
  return "define it first: a variable at the top of its function or outside every function, and "
         "a function above its first call";
}

std::optional<VariableId> Scopes::find_field(const Expr& record, NameId name, Span use) {
  const auto entry = fields_.find(field_key(record.type, name));
  if (entry != fields_.end()) return entry->second;
  if (tree_.names.is_doubtful(name) || diagnostics_.full()) return std::nullopt;
  std::vector<std::string_view> fields;
  for (const auto& field : tree_[std::get<StructType>(tree_.types[record.type].node).fields]) {
    if (fields.size() < most_candidates) fields.push_back(tree_.names[field.name.id]);
  }
  std::string advice = suggestion(tree_.names[name], fields);
  if (advice.empty() && !fields.empty()) {
    advice = (fields.size() == 1 ? "its only field is " : "its fields are ") +
             excerpt(join({fields.begin(), fields.end()}, ", "), 100);
  }
  diagnostics_.error("undefined-field"_code, use,
                     fmt::format("'{}' has no field {}",
                                 excerpt(diagnostics_.source().text(record.span)), quoted(name)),
                     std::move(advice));
  return std::nullopt;
}

void Scopes::note_unused_names() {
  const auto note = [&](bool used, std::string_view what, const Name& name) {
    if (used || diagnostics_.overflowed(Severity::note)) return;
    diagnostics_.note("unused-name"_code, name.span,
                      fmt::format("the {} {} is never used", what, quoted(name.id)));
  };
  for (const Definition definition : tree_.definitions) {
    const Name& name = name_of(definition);
    if (definition.kind == Definition::Kind::variable) {
      note(tree_.variables[definition.id].used, "variable", name);
    } else if (definition.kind == Definition::Kind::structure) {
      note(meanings_[name.id].structure_used, "struct", name);
    } else {
      const Function& function = tree_.functions[definition.id];
      note(function.used, "function", name);
      for (const auto& each : tree_[function.parameters]) note(each.used, "parameter", each.name);
      for (const auto& each : tree_[function.locals]) note(each.used, "variable", each.name);
    }
  }
}

}  // namespace pauta::oviedo
