// Spans and diagnostics as the page takes them.
#pragma once

#include <vector>

#include "bridge/work.h"

namespace pauta::web {

// Spans count the bytes of UTF-8, and the page's editors the units of UTF-16.
class Places {
 public:
  explicit Places(const Source& source);

  Json range_of(Span span) const;
  // A diagnostic about another text, or about the whole of this one, has no range.
  Json message_of(const Diagnostic& diagnostic) const;
  Json messages_of(const Diagnostics& diagnostics) const;

 private:
  Source source_;
  // For each byte, and for the end.
  std::vector<std::uint32_t> units_before_;
};

}  // namespace pauta::web
