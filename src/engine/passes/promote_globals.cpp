// while (...)                                 t = load g
//   store g, (load g) + 1        becomes      while (...) t = t + 1
// return                                      store g, t; return
#include "engine/passes/promote_globals.h"

#include <algorithm>

#include "engine/ir/flow.h"

namespace pauta::engine {

void GlobalPromoter::promote(Function& function) {
  Candidates chosen = choose(function);
  if (chosen.empty()) return;
  for (auto& [address, global] : chosen) global.reg = function.new_register(global.access.type);
  for (Block& block : function.blocks) rewrite(block, chosen);
  std::vector<Instr>& entry = function.blocks[0].code;
  for (const auto& [address, global] : chosen) {
    entry.insert(entry.begin(), transfer(Op::load, global.access, global.reg));
  }
}

GlobalPromoter::Candidates GlobalPromoter::choose(const Function& function) {
  constexpr std::size_t most_promoted = 48;
  const std::vector<int> depths = loop_depths(function);
  Candidates candidates;
  if (*std::max_element(depths.begin(), depths.end()) == 0) return candidates;

  std::map<FunctionId, double> calls;
  for (BlockId id = 0; id < function.block_count(); ++id) {
    for (const Instr& instr : function.blocks[id].code) {
      if (instr.op == Op::call) calls[instr.callee] += frequency_at(depths[id]);
      if (!instr.unaliased) continue;
      Candidate& global = candidates.try_emplace(instr.offset, Candidate{instr}).first->second;
      global.benefit += frequency_at(depths[id]);
      global.written = global.written || instr.op == Op::store;
    }
  }
  std::vector<std::pair<double, std::int32_t>> ranking;
  for (auto& [address, global] : candidates) ranking.emplace_back(-global.benefit, address);
  std::sort(ranking.begin(), ranking.end());
  for (std::size_t i = most_promoted; i < ranking.size(); ++i) candidates.erase(ranking[i].second);

  for (auto& [address, global] : candidates) {
    const double stores = global.written ? 1 : 0;
    global.benefit -= 1 + stores;
    for (const auto& [callee, frequency] : calls) {
      const Effects& effects = effects_of(callee);
      const auto effect = effects.find(address);
      if (effect != effects.end())
        global.benefit -= frequency * (stores + (effect->second ? 1 : 0));
    }
  }
  std::erase_if(candidates, [](const auto& entry) { return entry.second.benefit <= 0; });
  return candidates;
}

void GlobalPromoter::rewrite(Block& block, const Candidates& chosen) {
  std::vector<Instr> code;
  for (const Instr& instr : block.code) {
    if (const auto found = chosen.find(instr.offset); instr.unaliased && found != chosen.end()) {
      const Reg reg = found->second.reg;
      code.push_back(instr.op == Op::load ? make_move(instr.dst, Value::of(reg), instr.type)
                                          : make_move(reg, instr.b, instr.type));
      continue;
    }
    if (instr.op != Op::call && instr.op != Op::ret) {
      code.push_back(instr);
      continue;
    }
    std::vector<Instr> reloads;
    for (const auto& [address, global] : chosen) {
      if (instr.op == Op::call) {
        const Effects& effects = effects_of(instr.callee);
        const auto effect = effects.find(address);
        if (effect == effects.end()) continue;
        if (effect->second) reloads.push_back(transfer(Op::load, global.access, global.reg));
      }
      if (global.written) code.push_back(transfer(Op::store, global.access, global.reg));
    }
    code.push_back(instr);
    code.insert(code.end(), reloads.begin(), reloads.end());
  }
  block.code = std::move(code);
}

const GlobalPromoter::Effects& GlobalPromoter::effects_of(FunctionId id) {
  if (const auto known = effects_.find(id); known != effects_.end()) return known->second;
  Effects effects;
  std::vector<bool> seen(module_.functions.size());
  for (std::vector<FunctionId> pending{id}; !pending.empty();) {
    const FunctionId next = pending.back();
    pending.pop_back();
    if (seen[next]) continue;
    seen[next] = true;
    if (const auto known = effects_.find(next); known != effects_.end()) {
      for (const auto& [address, written] : known->second) effects[address] |= written;
      continue;
    }
    for (const Block& block : module_.functions[next].blocks) {
      for (const Instr& instr : block.code) {
        if (instr.op == Op::call) pending.push_back(instr.callee);
        if (instr.unaliased) effects[instr.offset] |= instr.op == Op::store;
      }
    }
  }
  return effects_[id] = std::move(effects);
}

}  // namespace pauta::engine
