#include "lab/outline.h"

#include <algorithm>

namespace pauta::lab {
namespace {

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
    const bool own = parent == no_origin || origins_[id].rule->is_whole();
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

std::vector<OriginId> Outline::children_of(OriginId use) const {
  std::vector<OriginId> children;
  for (OriginId id = use + 1; id < uses_.size() && depth_of(id) > depth_of(use); ++id) {
    if (origins_[id].parent == use) children.push_back(id);
  }
  return children;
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
