// The primitive routines that a program may call: TAM's own, and those that its course has added.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "machine/common/program.h"
#include "machine/tam/instructions.h"

namespace pauta::tam {

// The displacements from PB that a course may give its primitives.
inline constexpr int first_added_primitive = static_cast<int>(Primitive::dispose) + 1;
inline constexpr int last_added_primitive = 255;

constexpr bool is_added(Primitive primitive) { return primitive > Primitive::dispose; }

// Whether a course could have put a primitive at this code address.
constexpr bool is_free_for_primitives(std::int64_t code_address) {
  return code_address >= primitive_base + first_added_primitive &&
         code_address <= primitive_base + last_added_primitive;
}

class PrimitiveTable {
 public:
  PrimitiveTable() = default;
  explicit PrimitiveTable(std::span<const AddedPrimitive> added)
      : added_(added.begin(), added.end()) {}

  std::optional<Primitive> at(std::int64_t code_address) const {
    return is_free_for_primitives(code_address) ? added_at(code_address)
                                                : primitive_at(code_address);
  }
  // The primitive that an instruction calls directly, if it does.
  std::optional<Primitive> called_by(const Instruction& instruction) const;
  // The name may be in either case.
  std::optional<Primitive> named(std::string_view name) const;
  // `primitive` must be one of this table's.
  PrimitiveInfo operator[](Primitive primitive) const {
    return is_added(primitive) ? added_info(primitive) : info(primitive);
  }
  // In the order of their numbers.
  std::vector<Primitive> all() const;

 private:
  const AddedPrimitive* find_added(std::int64_t number) const;
  std::optional<Primitive> added_at(std::int64_t code_address) const;
  PrimitiveInfo added_info(Primitive primitive) const;

  std::vector<AddedPrimitive> added_;
};

// For a call of an address that is free for primitives, but has none.
Fault unknown_primitive(std::int64_t code_address);

inline constexpr std::string_view how_to_add_a_primitive =
    "if your course added this primitive, declare it with [[primitive]] in a course file";

}  // namespace pauta::tam
