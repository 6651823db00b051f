#include "lang/triangle/types.h"

#include <fmt/core.h>

#include "machine/tam/instructions.h"
#include "support/text.h"

namespace pauta::triangle {
namespace {

constexpr int deepest_spelt = 3;

template <class Part, class Spell>
std::string spell_list(const std::vector<Part>& parts, Spell spell) {
  constexpr std::size_t most_spelt = 5;
  std::vector<std::string> texts;
  for (std::size_t i = 0; i < parts.size() && i <= most_spelt; ++i) {
    texts.push_back(i < most_spelt ? spell(parts[i]) : "...");
  }
  return join(texts, ", ");
}

}  // namespace

Types::Types()
    : types_{{DataType::Kind::integer, "Integer", 1},
             {DataType::Kind::character, "Char", 1},
             {DataType::Kind::boolean, "Boolean", 1},
             {DataType::Kind::closure, "routine", tam::closure_words}} {
  signature_of({});
}

std::optional<TypeId> Types::array_of(std::int64_t length, TypeId element) {
  const std::int64_t size = length * types_[element].size;
  if (size > tam::largest_data_store) return std::nullopt;
  const auto [entry, is_new] =
      arrays_.insert({{length, element}, static_cast<TypeId>(types_.size())});
  if (is_new) {
    types_.push_back(
        {DataType::Kind::array, "", static_cast<int>(size), static_cast<int>(length), element});
  }
  return entry->second;
}

std::optional<TypeId> Types::record_of(const NamedTypes& fields) {
  DataType record{DataType::Kind::record};
  std::string structure;
  for (const auto& [name, type] : fields) {
    structure += fmt::format("{}:{},", name, type);
    record.fields.push_back({std::string(name), type, record.size});
    record.size += types_[type].size;
    if (record.size > tam::largest_data_store) return std::nullopt;
  }
  const auto [entry, is_new] = records_.insert({structure, static_cast<TypeId>(types_.size())});
  if (is_new) {
    for (std::size_t i = 0; i < fields.size(); ++i) {
      field_indices_[{entry->second, record.fields[i].name}] = i;
    }
    types_.push_back(std::move(record));
  }
  return entry->second;
}

SignatureId Types::signature_of(const std::vector<Parameter>& parameters) {
  std::string structure;
  for (const Parameter& p : parameters) {
    structure += fmt::format("{} {} {},", static_cast<int>(p.passing), p.type, p.signature);
  }
  const auto [entry, is_new] =
      signature_ids_.insert({structure, static_cast<SignatureId>(signatures_.size())});
  if (is_new) signatures_.push_back(parameters);
  return entry->second;
}

void Types::give_name(TypeId type, std::string_view name) {
  if (type != unknown_type && types_[type].name.empty()) types_[type].name = name;
}

const DataField* Types::field(TypeId record, std::string_view name) const {
  const auto found = field_indices_.find({record, std::string(name)});
  return found == field_indices_.end() ? nullptr : &types_[record].fields[found->second];
}

std::string Types::spell(TypeId id, int depth) const {
  if (id == unknown_type) return "?";
  const DataType& type = types_[id];
  if (!type.name.empty()) return excerpt(type.name);
  if (depth > deepest_spelt) return "...";
  if (type.kind == DataType::Kind::array) {
    return fmt::format("array {} of {}", type.length, spell(type.element, depth + 1));
  }
  return fmt::format("record {} end", spell_list(type.fields, [&](const DataField& field) {
                       return excerpt(field.name) + ": " + spell(field.type, depth + 2);
                     }));
}

std::string Types::spell(const Parameter& parameter, int depth) const {
  if (parameter.passing == Passing::value) return spell(parameter.type, depth);
  if (parameter.passing == Passing::variable) return "var " + spell(parameter.type, depth);
  if (depth > deepest_spelt) return "...";
  const std::string formals = spell_list(parameters(parameter.signature),
                                         [&](const Parameter& p) { return spell(p, depth + 2); });
  if (parameter.passing == Passing::procedure) return fmt::format("proc ({})", formals);
  return fmt::format("func ({}): {}", formals, spell(parameter.type, depth + 1));
}

std::string Types::with_article(TypeId type) const {
  const std::string name = spell(type);
  const bool vowel = std::string_view("aeio").find(to_lower(name[0])) != std::string_view::npos;
  return (vowel ? "an " : "a ") + name;
}

}  // namespace pauta::triangle
