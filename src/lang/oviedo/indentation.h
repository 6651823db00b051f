// Indentation means nothing to the grammar, but it shows which closing brace the user forgot.
#pragma once

#include <optional>
#include <vector>

#include "support/source.h"

namespace pauta::oviedo {

struct UnclosedBlock {
  std::uint32_t begin = 0;
  // The first line after it that is indented no further than its own.
  int line_after = 0;
};

// The first of these blocks that has taken a closing brace from further out.
std::optional<UnclosedBlock> find_unclosed_block(const Source& source,
                                                 const std::vector<Span>& blocks);

}  // namespace pauta::oviedo
