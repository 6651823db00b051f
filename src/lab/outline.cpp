#include "lab/outline.h"

#include <algorithm>

namespace pauta::lab {
namespace {

// The courses name their templates by what they do, and these verbs go with whole statements.
bool is_statement(std::string_view name) {
  return name.starts_with("execute") || name.starts_with("define") ||
         name.starts_with("elaborate") || name.starts_with("run");
}

void widen(CodeRange& range, CodeRange part) {
  if (part.begin == part.end) return;
  const bool empty = range.begin == range.end;
  range =
      empty ? part : CodeRange{std::min(range.begin, part.begin), std::max(range.end, part.end)};
}

}  // namespace

Outline::Outline(const Program& program)
    : origins_(program.origins), uses_(program.origins.uses().size()) {
  for (OriginId id = 0; id < uses_.size(); ++id) {
    const OriginId parent = origins_[id].parent;
    const bool own = parent == no_origin || is_statement(origins_[id].name);
    uses_[id].statement = own ? id : uses_[parent].statement;
    uses_[id].depth = parent == no_origin ? 0 : uses_[parent].depth + 1;
  }
  for (CodeAddress at = 0; at < program.size(); ++at) {
    widen(uses_[origins_.id_of(at)].code, {at, at + 1});
  }
  for (auto id = static_cast<OriginId>(uses_.size()); id-- > 0;) {
    if (origins_[id].parent != no_origin) widen(uses_[origins_[id].parent].code, uses_[id].code);
  }
}

// A parent comes before its children, so the later of two uses is never around the other.
OriginId Outline::around(OriginId a, OriginId b) const {
  while (a != b) {
    OriginId& later = a > b ? a : b;
    if (origins_[later].parent == no_origin) break;
    later = origins_[later].parent;
  }
  return std::min(a, b);
}

}  // namespace pauta::lab
