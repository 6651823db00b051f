#include "machine/tam/primitive_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace pauta::tam {

std::optional<Primitive> PrimitiveTable::called_by(const Instruction& instruction) const {
  if (instruction.op != Op::call || instruction.r != Register::pb) return std::nullopt;
  return at(std::int64_t{primitive_base} + instruction.d);
}

std::optional<Primitive> PrimitiveTable::named(std::string_view name) const {
  const std::string wanted = to_lower(name);
  for (const Primitive primitive : all()) {
    if (to_lower((*this)[primitive].name) == wanted) return primitive;
  }
  return std::nullopt;
}

std::vector<Primitive> PrimitiveTable::all() const {
  std::vector<Primitive> found;
  const int last = added_.empty() ? first_added_primitive - 1 : last_added_primitive;
  for (int number = 1; number <= last; ++number) {
    if (const auto primitive = at(primitive_base + number)) found.push_back(*primitive);
  }
  return found;
}

const AddedPrimitive* PrimitiveTable::find_added(std::int64_t number) const {
  const auto found = std::find_if(added_.begin(), added_.end(),
                                  [&](const AddedPrimitive& row) { return row.number == number; });
  return found == added_.end() ? nullptr : &*found;
}

std::optional<Primitive> PrimitiveTable::added_at(std::int64_t code_address) const {
  const AddedPrimitive* added = find_added(code_address - primitive_base);
  return added != nullptr ? std::optional(static_cast<Primitive>(added->number)) : std::nullopt;
}

PrimitiveInfo PrimitiveTable::added_info(Primitive primitive) const {
  const AddedPrimitive& added = *find_added(static_cast<int>(primitive));
  return {added.name, {std::clamp(added.drops, 0, largest_data_store), 0}};
}

Fault unknown_primitive(std::int64_t code_address) {
  return {"unknown-primitive"_code,
          fmt::format("this calls primitive {}, but TAM's own end at {}",
                      code_address - primitive_base, first_added_primitive - 1),
          std::string(how_to_add_a_primitive)};
}

}  // namespace pauta::tam
