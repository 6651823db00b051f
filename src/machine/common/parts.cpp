#include "machine/common/parts.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace pauta {

const Variable* variable_at(const Symbols& symbols, const std::vector<Variable>& variables,
                            int offset) {
  const auto found = std::find_if(variables.begin(), variables.end(), [&](const Variable& each) {
    return offset >= each.offset && offset - each.offset < symbols.types[each.held_type()].size;
  });
  return found == variables.end() ? nullptr : &*found;
}

Part part_at(const Symbols& symbols, const Variable& variable, int offset) {
  Part part{variable.name, variable.held_type(), variable.offset};
  for (;;) {
    const DataType& type = symbols.types[part.type];
    if (type.kind == DataType::Kind::array) {
      const int stride = symbols.types[type.element].size;
      const int index = (offset - part.offset) / stride;
      part.path.append("[").append(std::to_string(index)).append("]");
      part.type = type.element;
      part.offset += index * stride;
    } else if (type.kind == DataType::Kind::record) {
      const auto after = std::upper_bound(
          type.fields.begin(), type.fields.end(), offset - part.offset,
          [](int within, const DataField& field) { return within < field.offset; });
      const DataField& field = *(after - 1);
      part.path.append(".").append(field.name);
      part.type = field.type;
      part.offset += field.offset;
    } else {
      return part;
    }
  }
}

std::optional<Fault> judge_index(const Program& program, const Indexing& indexing, int index) {
  if (index >= 0 && index < indexing.length) return std::nullopt;
  const std::string array = excerpt(program.source.text(indexing.array));
  return Fault{
      "index-out-of-range"_code,
      fmt::format("{}[{}] is out of range: '{}' has {}", array, index, array,
                  count_of(indexing.length, "element")),
      indexing.length > 0 ? fmt::format("its indices are 0 to {}", indexing.length - 1) : ""};
}

}  // namespace pauta
