// Lines another compiler's instructions up with ours, as a diff does with lines of text, and says
// where they differ in more than labels and layout.
#pragma once

#include <optional>
#include <vector>

#include "machine/common/program.h"

namespace pauta::lab {

struct Row {
  enum class Match {
    same,
    relocated,  // the same, but for where a variable lies
    different,
  };

  // At least one is there.
  std::optional<CodeAddress> ours;
  std::optional<CodeAddress> theirs;
  Match match = Match::different;
};

struct Alignment {
  // Our instructions are in order within each routine, and so are theirs.
  std::vector<Row> rows;
  // By instruction.
  std::vector<std::size_t> row_of_ours;
  std::vector<std::size_t> row_of_theirs;
  std::vector<Gist> our_gists;
  std::vector<Gist> their_gists;
};

Alignment align(const Program& ours, const Program& theirs);

}  // namespace pauta::lab
