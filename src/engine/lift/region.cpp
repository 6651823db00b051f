#include "engine/lift/region.h"

#include <algorithm>

namespace pauta::engine {

void Region::declare(const std::vector<Variable>& variables, const Symbols& symbols) {
  for (const Variable& variable : variables) {
    const int size = variable.by_reference && !variable.reference_type
                         ? 1
                         : symbols.types[variable.held_type()].size;
    objects.push_back({{variable.offset, variable.offset + size - 1}, variable.scope});
  }
}

void Region::guess_objects(std::vector<int> starts) {
  std::sort(starts.begin(), starts.end());
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const int next = i + 1 < starts.size() ? starts[i + 1] : INT16_MAX;
    const Range extent = overlap({starts[i], next - 1}, part_at(starts[i]));
    if (!extent.is_empty()) objects.push_back({extent});
  }
}

Range Region::part_at(int offset) const {
  if (parameters.contains({offset, offset})) return parameters;
  return locals.contains({offset, offset}) ? locals : nowhere;
}

Range Region::object_at(int anchor, CodeAddress at) const {
  const Range part = part_at(anchor);
  Range gap = part;
  Range found = nowhere;
  for (const auto& [extent, scope] : objects) {
    if (!scope.contains(at)) continue;
    if (extent.high < anchor) {
      gap.low = std::max(gap.low, extent.high + 1);
    } else if (extent.low > anchor) {
      gap.high = std::min(gap.high, extent.low - 1);
    } else {
      found = found.is_empty() ? extent : hull(found, extent);
    }
  }
  return overlap(found.is_empty() ? gap : found, part);
}

Range Region::reach_of_pointer(int anchor, CodeAddress at) const {
  Range reach = object_at(anchor, at);
  if (objects_are_certain || reach.is_empty() || reach.high < lasts_below) return reach;
  const Range unchecked = overlap(part_at(anchor), {lasts_below, INT32_MAX});
  for (const Object& object : objects) {
    if (object.extent.overlaps(unchecked)) reach = hull(reach, overlap(object.extent, unchecked));
  }
  return reach;
}

void Region::pin(Range extent) {
  if (extent.is_empty()) return;
  auto next = pinned_.upper_bound(extent.high);
  while (next != pinned_.begin() && std::prev(next)->second >= extent.low) {
    const Range before{std::prev(next)->first, std::prev(next)->second};
    if (before.contains(extent)) return;
    extent = hull(extent, before);
    pinned_.erase(std::prev(next));
  }
  pinned_.emplace(extent.low, extent.high);
  news_ = true;
}

bool Region::is_pinned(Range extent) const {
  const auto next = pinned_.upper_bound(extent.high);
  return next != pinned_.begin() && std::prev(next)->second >= extent.low;
}

void Region::use(Range cell) {
  constexpr int widest = bytes_of(Width::real);
  const auto end = cells_.upper_bound(cell.high);
  for (auto other = cells_.lower_bound(cell.low - widest + 1); other != end; ++other) {
    const Range taken{other->first, other->second.high};
    if (taken != cell && taken.overlaps(cell)) pin(hull(taken, cell));
  }
  if (is_pinned(cell)) pin(cell);
  cells_.try_emplace(cell.low, Use{cell.high, false});
}

void Region::share(Range cell) {
  use(cell);
  if (!std::exchange(cells_.at(cell.low).shared, true)) news_ = true;
}

bool Region::is_in_memory(Range cell) const {
  const auto found = cells_.find(cell.low);
  return (found != cells_.end() && found->second.shared) || is_pinned(cell);
}

std::vector<Range> Region::unaliased_cells() const {
  std::vector<Range> cells;
  for (const auto& [low, use] : cells_) {
    if (is_unaliased({low, use.high})) cells.push_back({low, use.high});
  }
  return cells;
}

}  // namespace pauta::engine
