// Optimises a module's functions one at a time, as an engine first needs each.
#pragma once

#include <optional>
#include <vector>

#include "engine/ir/ir.h"
#include "engine/passes/promote_globals.h"

namespace pauta::engine {

// An interpreter wants few instructions; a CPU, quick ones.
struct Target {
  bool is_cpu = false;
  // The size of the CPU's vectors.
  int vector_bytes = 0;
};

class Optimiser {
 public:
  Optimiser(const Module& module, Target target);

  // Tidy and legal, ready for allocate().
  Function optimise(FunctionId id);

 private:
  // After the passes that look at one function alone; this is what gets inlined.
  const Function& simplified(FunctionId id);

  void optimise_loops(Function& function, FunctionId id);
  bool runs_once(FunctionId id);

  const Module& module_;
  Target target_;
  GlobalPromoter promoter_;
  std::vector<std::optional<Function>> simplified_;
  // For each function, the one that has each call of it.
  std::vector<std::vector<FunctionId>> callers_;
};

}  // namespace pauta::engine
