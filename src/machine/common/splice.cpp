#include "machine/common/splice.h"

#include <fmt/core.h>

#include <set>

namespace pauta {

std::vector<std::string> labels_of(const Splice& splice, std::string_view prefix,
                                   std::string Splice::Entry::*preferred) {
  std::vector<std::string> labels(splice.pieces.size() + 1);
  std::set<std::string_view> taken;
  for (const Splice::Entry& entry : splice.entries) {
    const std::string& other = entry.our_name.empty() ? entry.their_name : entry.our_name;
    const std::string& name = (entry.*preferred).empty() ? other : entry.*preferred;
    if (labels[entry.piece].empty() && taken.insert(name).second) labels[entry.piece] = name;
  }
  for (const Splice::Piece& piece : splice.pieces) {
    if (piece.target && labels[*piece.target].empty()) {
      labels[*piece.target] = fmt::format("{}{}", prefix, *piece.target);
    }
  }
  return labels;
}

}  // namespace pauta
