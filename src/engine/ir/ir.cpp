#include "engine/ir/ir.h"

namespace pauta::engine {

std::size_t Function::size() const {
  std::size_t count = 0;
  for (const Block& block : blocks) count += block.code.size();
  return count;
}

std::vector<CodeAddress> Function::trace(Site site) const {
  std::vector<CodeAddress> addresses{site.at};
  while (site.inlined_at != Site::not_inlined) {
    site = inlined_calls[site.inlined_at];
    addresses.push_back(site.at);
  }
  return addresses;
}

}  // namespace pauta::engine
