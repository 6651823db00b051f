#include "lang/oviedo/indentation.h"

namespace pauta::oviedo {

std::optional<UnclosedBlock> find_unclosed_block(const Source& source,
                                                 const std::vector<Span>& blocks) {
  const auto indentation = [&](int line) {
    return source.text(source.line_span(line)).find_first_not_of(" \t");
  };
  for (const Span block : blocks) {
    const int first = source.line_of(block.begin), last = source.line_of(block.end - 1);
    if (first == last || indentation(last) >= indentation(first)) continue;
    int after = first + 1;
    while (indentation(after) > indentation(first)) ++after;
    return UnclosedBlock{block.begin, after};
  }
  return std::nullopt;
}

}  // namespace pauta::oviedo
