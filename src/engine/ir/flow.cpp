#include "engine/ir/flow.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace pauta::engine {
namespace {

constexpr BlockId no_block = UINT32_MAX;

void skip_bare_jumps(Function& function) {
  constexpr int longest_chain = 64;
  for (Block& block : function.blocks) {
    for_each_successor(block, [&](BlockId& next) {
      for (int i = 0; i < longest_chain && function.blocks[next].code[0].op == Op::jump; ++i) {
        next = function.blocks[next].last().target;
      }
    });
    Instr& last = block.last();
    if (last.op == Op::branch && last.target == last.other) last = make_jump(last.target);
  }
}

// The successor that is visited last lands right after its block: the one deeper in loops, and
// otherwise the one that was first before.
void reorder(Function& function, const std::vector<int>& depth) {
  std::vector<BlockId> postorder;
  std::vector<bool> seen(function.blocks.size());
  std::vector<BlockId> path{0};
  seen[0] = true;
  while (!path.empty()) {
    BlockId chosen = no_block;
    for_each_successor(function.blocks[path.back()], [&](BlockId next) {
      if (seen[next]) return;
      if (chosen == no_block || depth[next] < depth[chosen] ||
          (depth[next] == depth[chosen] && next > chosen)) {
        chosen = next;
      }
    });
    if (chosen == no_block) {
      postorder.push_back(path.back());
      path.pop_back();
    } else {
      seen[chosen] = true;
      path.push_back(chosen);
    }
  }
  std::vector<BlockId> renamed(function.blocks.size());
  std::vector<Block> ordered;
  for (auto old = postorder.rbegin(); old != postorder.rend(); ++old) {
    renamed[*old] = static_cast<BlockId>(ordered.size());
    ordered.push_back(std::move(function.blocks[*old]));
  }
  for (Block& block : ordered)
    for_each_successor(block, [&](BlockId& next) { next = renamed[next]; });
  function.blocks = std::move(ordered);
}

void join_blocks(Function& function) {
  const auto from = predecessors(function);
  for (Block& block : function.blocks) {
    while (block.last().op == Op::jump && from[block.last().target].size() == 1) {
      std::vector<Instr>& next = function.blocks[block.last().target].code;
      block.code.pop_back();
      std::move(next.begin(), next.end(), std::back_inserter(block.code));
      next = {make_stop(Exit::give_up)};
    }
  }
}

}  // namespace

void tidy(Function& function) {
  skip_bare_jumps(function);
  reorder(function, std::vector<int>(function.blocks.size()));
  const std::vector<int> depth = loop_depths(function);
  join_blocks(function);
  reorder(function, depth);
}

std::vector<std::vector<BlockId>> predecessors(const Function& function) {
  std::vector<std::vector<BlockId>> from(function.blocks.size());
  for (BlockId id = 0; id < function.block_count(); ++id) {
    for_each_successor(function.blocks[id], [&](BlockId next) { from[next].push_back(id); });
  }
  return from;
}

// Cooper, Harvey and Kennedy's iteration.
Dominance::Dominance(const Function& function)
    : first_(function.blocks.size()), count_(function.blocks.size(), 1) {
  const auto from = predecessors(function);
  std::vector<BlockId> parent(function.blocks.size(), no_block);
  parent[0] = 0;
  for (bool changed = true; std::exchange(changed, false);) {
    for (BlockId id = 1; id < function.block_count(); ++id) {
      BlockId common = from[id].front();
      for (BlockId other : from[id]) {
        while (parent[other] != no_block && other != common) {
          BlockId& lower = other > common ? other : common;
          lower = parent[lower];
        }
      }
      changed = std::exchange(parent[id], common) != common || changed;
    }
  }
  for (BlockId id = function.block_count(); id-- > 1;) count_[parent[id]] += count_[id];
  std::vector<std::uint32_t> next(function.blocks.size(), 1);
  for (BlockId id = 1; id < function.block_count(); ++id) {
    first_[id] = next[parent[id]];
    next[parent[id]] += count_[id];
    next[id] = first_[id] + 1;
  }
}

std::vector<Loop> find_loops(const Function& function) {
  const auto from = predecessors(function);
  std::vector<Loop> loops;
  std::vector<BlockId> member_of(function.blocks.size(), no_block);
  for (BlockId header = function.block_count(); header-- > 0;) {
    if (from[header].empty() || from[header].back() < header) continue;
    Loop loop{header, {header}};
    member_of[header] = header;
    bool one_entry = true;
    for (std::size_t i = 0; i < loop.blocks.size() && one_entry; ++i) {
      for (const BlockId before : from[loop.blocks[i]]) {
        if (before < header) {
          one_entry = i == 0 && one_entry;
        } else if (member_of[before] != header) {
          member_of[before] = header;
          loop.blocks.push_back(before);
        }
      }
    }
    std::sort(loop.blocks.begin(), loop.blocks.end());
    if (one_entry) loops.push_back(std::move(loop));
  }
  return loops;
}

std::vector<int> loop_depths(const Function& function) {
  std::vector<int> depth(function.blocks.size());
  for (const Loop& loop : find_loops(function)) {
    for (const BlockId id : loop.blocks) ++depth[id];
  }
  return depth;
}

double frequency_at(int depth) { return std::ldexp(1.0, 3 * std::min(depth, 12)); }

std::vector<std::vector<Reg>> live_in(const Function& function) {
  // Most registers never leave their block, so each of the others is followed back on its own.
  std::vector<BlockId> defined_in(function.registers.size(), no_block);
  std::vector<std::pair<Reg, BlockId>> exposed;
  for (BlockId id = 0; id < function.block_count(); ++id) {
    for (const Instr& instr : function.blocks[id].code) {
      for_each_use(instr, [&](Value use) {
        if (defined_in[use.reg()] != id) exposed.emplace_back(use.reg(), id);
      });
      for_each_def(instr, [&](Reg reg) { defined_in[reg] = id; });
    }
  }
  std::sort(exposed.begin(), exposed.end());
  std::vector<bool> crosses(function.registers.size());
  for (const auto& use : exposed) crosses[use.first] = true;
  std::vector<std::pair<Reg, BlockId>> definitions;
  for (BlockId id = 0; id < function.block_count(); ++id) {
    for (const Instr& instr : function.blocks[id].code) {
      for_each_def(instr, [&](Reg reg) {
        if (crosses[reg]) definitions.emplace_back(reg, id);
      });
    }
  }
  std::sort(definitions.begin(), definitions.end());

  const auto from = predecessors(function);
  std::vector<std::vector<Reg>> live(function.blocks.size());
  std::vector<Reg> defines(function.blocks.size(), no_reg);
  auto definition = definitions.begin();
  std::vector<BlockId> pending;
  for (const auto& [reg, used_in] : exposed) {
    for (; definition != definitions.end() && definition->first <= reg; ++definition) {
      defines[definition->second] = definition->first;
    }
    for (pending = {used_in}; !pending.empty();) {
      const BlockId id = pending.back();
      pending.pop_back();
      if (!live[id].empty() && live[id].back() == reg) continue;
      live[id].push_back(reg);
      for (const BlockId before : from[id]) {
        if (defines[before] != reg) pending.push_back(before);
      }
    }
  }
  return live;
}

std::vector<DefUseCounts> count_defs_and_uses(const Function& function) {
  std::vector<DefUseCounts> mentions(function.registers.size());
  for (const Reg parameter : function.parameters) ++mentions[parameter].defs;
  for (const Block& block : function.blocks) {
    for (const Instr& instr : block.code) {
      for_each_use(instr, [&](Value use) { ++mentions[use.reg()].uses; });
      for_each_def(instr, [&](Reg reg) { ++mentions[reg].defs; });
    }
  }
  return mentions;
}

}  // namespace pauta::engine
