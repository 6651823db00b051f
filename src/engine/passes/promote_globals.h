// Keeps the globals that a function uses most in registers. They go back to memory only around the
// calls that use them too, and at the return.
#pragma once

#include <map>
#include <vector>

#include "engine/ir/ir.h"

namespace pauta::engine {

class GlobalPromoter {
 public:
  explicit GlobalPromoter(const Module& module) : module_(module) {}

  void promote(Function& function);

 private:
  // The unaliased globals that a function, or any that it calls, reads or writes; true if written.
  using Effects = std::map<std::int32_t, bool>;

  struct Candidate {
    Instr access;
    double benefit = 0;
    bool written = false;
    Reg reg = no_reg;
  };
  using Candidates = std::map<std::int32_t, Candidate>;

  Candidates choose(const Function& function);
  void rewrite(Block& block, const Candidates& chosen);
  const Effects& effects_of(FunctionId id);

  const Module& module_;
  std::map<FunctionId, Effects> effects_;
};

}  // namespace pauta::engine
