// Optimises a module's functions one at a time, as an engine first needs each.
#pragma once

#include <optional>
#include <vector>

#include "engine/ir/ir.h"
#include "engine/passes/promote_globals.h"

namespace pauta::engine {

// An interpreter wants few instructions; a CPU, quick ones.
enum class Target { interpreter, cpu };

class Optimiser {
 public:
  Optimiser(const Module& module, Target target)
      : module_(module), target_(target), promoter_(module), simplified_(module.functions.size()) {}

  // Tidy and legal, ready for allocate().
  Function optimise(FunctionId id);

 private:
  // After the passes that look at one function alone; this is what gets inlined.
  const Function& simplified(FunctionId id);

  const Module& module_;
  Target target_;
  GlobalPromoter promoter_;
  std::vector<std::optional<Function>> simplified_;
};

}  // namespace pauta::engine
