#include "lab/compare/side_by_side.h"

#include <algorithm>
#include <set>

namespace pauta::lab {

Suspect suspect_at(const Alignment& alignment, OriginId use, const Indices& faulty) {
  constexpr std::size_t most_rows = 24, most_faulty = 40;
  const Origins& origins = alignment.ours.origins;
  const OriginId statement = alignment.outline.statement_of(use);
  const std::set<std::size_t> marked(
      faulty.begin(),
      faulty.begin() + static_cast<std::ptrdiff_t>(std::min(faulty.size(), most_faulty)));
  // Each row with its distance from the nearest that is faulty.
  std::vector<std::pair<std::size_t, std::size_t>> near;
  for (std::size_t row = 0; row < alignment.rows.size(); ++row) {
    const OriginId owner = alignment.rows[row].owner;
    if (!marked.contains(row) &&
        (owner == no_origin || alignment.outline.statement_of(owner) != statement))
      continue;
    std::size_t distance = marked.empty() ? row : SIZE_MAX;
    for (const std::size_t each : marked)
      distance = std::min(distance, std::max(each, row) - std::min(each, row));
    near.emplace_back(distance, row);
  }
  std::sort(near.begin(), near.end());
  near.resize(std::min(near.size(), std::max(most_rows, marked.size())));
  std::set<std::size_t> shown;
  for (const auto& [distance, row] : near) shown.insert(row);

  Suspect suspect{std::string(origins[use].name()), origins[use].span, origins[statement].span};
  for (const std::size_t i : shown) {
    if (!suspect.code.empty() && !shown.contains(i - 1)) suspect.code.push_back({"..."});
    const Row& row = alignment.rows[i];
    suspect.code.push_back({row.ours ? alignment.ours.instruction_text(*row.ours) : "",
                            row.theirs ? alignment.theirs.text_of(*row.theirs) : "",
                            row.theirs ? alignment.theirs.line_of(*row.theirs) : 0,
                            marked.contains(i), row.ours});
  }
  return suspect;
}

}  // namespace pauta::lab
