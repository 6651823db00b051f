#include "machine/mapl/shadow.h"

#include <utility>

#include "machine/mapl/mistakes.h"

namespace pauta::mapl {

void declare_variables(const Symbols& symbols, const std::vector<Variable>& variables,
                       Shadow& shadow, int base) {
  // This uses a stack of its own, because types can be nested so deeply that recursion would
  // overflow.
  std::vector<std::pair<DataTypeId, int>> pending;
  const auto room = static_cast<int>(shadow.size());
  const auto add = [&](DataTypeId type, int at) {
    const int size = symbols.types[type].size;
    const bool fits = size > 0 && at >= 0 && at + size <= room;
    if (fits) pending.emplace_back(type, at);
    return fits;
  };
  std::uint16_t number = 0;
  for (const Variable& variable : variables) {
    const int begin = base + variable.offset;
    if (!add(variable.type, begin)) continue;
    ++number;
    for (int at = begin; at < begin + symbols.types[variable.type].size; ++at) {
      shadow[static_cast<std::size_t>(at)].variable = number;
    }
  }
  while (!pending.empty()) {
    const auto [id, at] = pending.back();
    pending.pop_back();
    const DataType& type = symbols.types[id];
    for (const DataField& field : type.fields) add(field.type, at + field.offset);
    for (int i = 0; i < type.length; ++i) add(type.element, at + i * (type.size / type.length));
    const std::optional<Kind> kind = kind_of(type);
    for (int i = at; kind && i < at + type.size; ++i) {
      ShadowByte& byte = shadow[static_cast<std::size_t>(i)];
      byte.position = i == at ? ShadowByte::BytePosition::first : ShadowByte::BytePosition::later;
      byte.kind = *kind;
    }
  }
}

}  // namespace pauta::mapl
