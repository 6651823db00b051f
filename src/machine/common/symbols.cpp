#include "machine/common/symbols.h"

#include <algorithm>

namespace pauta {

DataTypeId Symbols::add(DataType type) {
  types.push_back(std::move(type));
  return static_cast<DataTypeId>(types.size() - 1);
}

const Routine* Symbols::routine_at(CodeAddress address) const {
  const auto after = std::upper_bound(
      routines.begin(), routines.end(), address,
      [](CodeAddress wanted, const Routine& routine) { return wanted < routine.code.begin; });
  if (after == routines.begin()) return nullptr;
  const Routine* routine = &*(after - 1);
  while (!routine->code.contains(address)) {
    if (!routine->parent) return nullptr;
    routine = &routines[*routine->parent];
  }
  return routine;
}

}  // namespace pauta
