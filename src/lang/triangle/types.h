// Triangle's types and routine signatures. They are equal by structure, so each is kept once, and
// two are equal when their numbers are.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "machine/common/symbols.h"

namespace pauta::triangle {

using TypeId = DataTypeId;
using SignatureId = std::uint32_t;

inline constexpr TypeId integer_type = 0;
inline constexpr TypeId char_type = 1;
inline constexpr TypeId boolean_type = 2;
// What a routine parameter holds.
inline constexpr TypeId closure_type = 3;
// Of something whose error has been reported. It fits anywhere.
inline constexpr TypeId unknown_type = UINT32_MAX;

constexpr bool fits(TypeId a, TypeId b) { return a == b || a == unknown_type || b == unknown_type; }

enum class Passing : std::uint8_t { value, variable, procedure, function };

struct Parameter {
  Passing passing = Passing::value;
  // Its type, or a function's result.
  TypeId type = unknown_type;
  SignatureId signature = 0;
};

using NamedTypes = std::vector<std::pair<std::string_view, TypeId>>;

class Types {
 public:
  Types();

  // Nothing if the type is too large for any data store. Their parts must be known.
  std::optional<TypeId> array_of(std::int64_t length, TypeId element);
  std::optional<TypeId> record_of(const NamedTypes& fields);
  SignatureId signature_of(const std::vector<Parameter>& parameters);
  // An array or record is called by the first name that it is given.
  void give_name(TypeId type, std::string_view name);

  const DataType& operator[](TypeId type) const { return types_[type]; }
  const std::vector<DataType>& all() const { return types_; }
  const DataField* field(TypeId record, std::string_view name) const;
  const std::vector<Parameter>& parameters(SignatureId id) const { return signatures_[id]; }

  // For messages, so large ones are cut short: "array 3 of Char", "proc (var Integer)".
  std::string spell(TypeId type, int depth = 0) const;
  std::string spell(const Parameter& parameter, int depth = 0) const;
  // "an Integer".
  std::string with_article(TypeId type) const;

 private:
  std::vector<DataType> types_;
  std::vector<std::vector<Parameter>> signatures_;
  std::map<std::pair<std::int64_t, TypeId>, TypeId> arrays_;
  // Both by a text that spells the structure out.
  std::map<std::string, TypeId> records_;
  std::map<std::string, SignatureId> signature_ids_;
  std::map<std::pair<TypeId, std::string>, std::size_t> field_indices_;
};

}  // namespace pauta::triangle
