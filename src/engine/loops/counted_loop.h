// Finds the innermost loops whose number of turns is known when they are entered, and how their
// integers move from turn to turn.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "engine/ir/flow.h"
#include "engine/loops/affine.h"

namespace pauta::engine {

// An instruction of the loop. Each form is in terms of what the registers hold at the start of the
// turn, and names only counters and registers that the loop doesn't assign.
struct LoopInstr {
  Instr* instr = nullptr;
  // Each turn runs it.
  bool always = false;
  std::optional<Affine> a;
  std::optional<Affine> result;
  // Of a load or store, from the frame's base or from 0.
  std::optional<Affine> address;

  bool is_access() const { return instr->op == Op::load || instr->op == Op::store; }
};

// A register to which each turn adds the same constant.
struct Counter {
  std::int64_t stride = 0;
  bool wraps = false;
};

// It has no calls, and its only way out is the branch that ends its last block.
struct CountedLoop {
  // In order, the header first.
  std::vector<BlockId> blocks;
  // The only way in; it does nothing but jump to the header.
  BlockId preheader = 0;
  BlockId exit = 0;
  // In increasing order.
  std::vector<Reg> live_in;
  std::vector<Reg> live_out;

  std::vector<LoopInstr> code;
  std::set<Reg> assigned;
  std::map<Reg, Counter> counters;
  // The registers that are known to hold a constant when the loop is entered.
  std::map<Reg, std::int32_t> constants;

  // The two sides of its test. Another turn follows if `slack` is above 0, and each turn lowers it.
  Affine left;
  Affine right;
  Affine slack;

  BlockId header() const { return blocks.front(); }
  BlockId latch() const { return blocks.back(); }
  // What each turn adds to a form.
  std::int64_t stride_of(const Affine& form) const;
};

// Leaves out the cold ones. It adds their preheaders, so the function is no longer tidy. The loops
// stay valid while blocks are added, and while the code of the others is changed.
std::vector<CountedLoop> find_counted_loops(Function& function);

std::vector<Loop> innermost_loops(const Function& function);

// What a register holds at the end of a block, if the straight code up to there gives it a
// constant.
std::optional<std::int32_t> constant_after(const Function& function,
                                           const std::vector<std::vector<BlockId>>& predecessors,
                                           BlockId block, Reg reg);

}  // namespace pauta::engine
