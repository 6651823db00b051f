#include "support/nesting.h"

#include <fmt/core.h>

#include "support/limits.h"

namespace pauta {

Nesting::Level Nesting::enter(Span opener, Diagnostics& diagnostics) {
  const bool allowed = ++depth_ <= limits::nesting;
  if (!allowed) {
    diagnostics.limit("nesting-limit"_code, opener,
                      fmt::format("nesting deeper than the limit of {} levels", limits::nesting),
                      "split this into smaller parts");
  }
  return {depth_, allowed};
}

}  // namespace pauta
