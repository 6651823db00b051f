// Optimises a module's functions one at a time, as an engine first needs each.
#pragma once

#include <optional>
#include <vector>

#include "engine/ir/ir.h"
#include "engine/passes/promote_globals.h"

namespace pauta::engine {

class Optimiser {
 public:
  explicit Optimiser(const Module& module)
      : module_(module), promoter_(module), simplified_(module.functions.size()) {}

  // Tidy and legal, ready for allocate().
  Function optimise(FunctionId id);

 private:
  // After the passes that look at one function alone; this is what gets inlined.
  const Function& simplified(FunctionId id);

  const Module& module_;
  GlobalPromoter promoter_;
  std::vector<std::optional<Function>> simplified_;
};

}  // namespace pauta::engine
