#include "engine/lift/lifting.h"

namespace pauta::engine {

Lifted Lifting::finish(const std::function<Function(FunctionId)>& lift_function) {
  // Two or three rounds settle any code that a compiler writes.
  constexpr int most_rounds = 12;
  module.may_inline = module.may_inline && !options.cautious;
  for (int round = 0; round < most_rounds; ++round) {
    for (FunctionId id = 0; id < module.functions.size(); ++id) {
      module.functions[id] = lift_function(id);
    }
    bool news = false;
    for (Region& region : regions) news = region.take_news() || news;
    if (news) continue;
    module.closed_to_pointers = regions[global_region].unaliased_cells();
    return std::move(module);
  }
  return Refusal{0, "its variables overlap in too many ways"};
}

}  // namespace pauta::engine
