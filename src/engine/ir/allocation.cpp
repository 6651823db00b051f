#include "engine/ir/allocation.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/ir/flow.h"

namespace pauta::engine {
namespace {

// Instruction n reads at point 2n and writes at point 2n + 1.
using Point = std::uint32_t;

struct Lifetime {
  struct Segment {
    Point begin;
    Point end;
  };
  struct Partner {
    Reg reg;
    double weight;
  };

  std::vector<Segment> segments;
  // What a CPU register saves over a slot, less what it costs to keep it across calls.
  double benefit = 0;
  // Registers whose home it would like to share.
  std::vector<Partner> partners;
  // The place in which it is passed to or from a function.
  std::uint32_t passed_in = UINT32_MAX;

  double priority() const {
    double length = 0;
    for (const Segment& segment : segments) length += segment.end - segment.begin;
    return benefit / std::sqrt(length + 8);
  }
};

// Walks the code backwards, to find the lifetimes and what lives across each call.
class LifetimeFinder {
 public:
  explicit LifetimeFinder(const Function& function)
      : lifetimes(function.registers.size()),
        function_(function),
        live_until_(function.registers.size()),
        point_(static_cast<Point>(2 * function.size() + 2)) {
    const auto live = live_in(function);
    const std::vector<int> depths = loop_depths(function);
    for (BlockId id = function.block_count(); id-- > 0;) {
      for_each_successor(function.blocks[id], [&](BlockId next) {
        for (const Reg reg : live[next]) keep_until(reg, point_);
      });
      const std::vector<Instr>& code = function.blocks[id].code;
      for (auto instr = code.rbegin(); instr != code.rend(); ++instr) {
        step_back(*instr, frequency_at(depths[id] - (function.blocks[id].is_cold ? 1 : 0)));
      }
      for (const Reg reg : live[id]) begin_at(reg, point_);
      open_.clear();
    }
    for (const Reg parameter : function.parameters) lifetimes[parameter].segments.push_back({0, 2});
    note_passing(function.parameters);
    std::reverse(live_across.begin(), live_across.end());
  }

  std::vector<Lifetime> lifetimes;
  std::vector<std::vector<Reg>> live_across;

 private:
  void step_back(const Instr& instr, double weight) {
    point_ -= 2;
    for_each_def(instr, [&](Reg reg) {
      keep_until(reg, point_ + 2);
      begin_at(reg, point_ + 1);
      lifetimes[reg].benefit += weight;
    });
    if (instr.is_call()) note_call(instr, weight);
    if (instr.op == Op::call || instr.op == Op::ret) note_passing(instr);
    for_each_use(instr, [&](Value use) {
      keep_until(use.reg(), point_ + 1);
      lifetimes[use.reg()].benefit += weight;
    });
    if (instr.is_arithmetic() && instr.a.is_reg() &&
        function_.registers[instr.a.reg()] == function_.registers[instr.dst]) {
      const double worth = instr.op == Op::move ? weight : weight / 4;
      lifetimes[instr.dst].partners.push_back({instr.a.reg(), worth});
      lifetimes[instr.a.reg()].partners.push_back({instr.dst, worth});
    }
  }

  void note_call(const Instr& call, double weight) {
    std::sort(open_.begin(), open_.end());
    open_.erase(std::unique(open_.begin(), open_.end()), open_.end());
    std::erase_if(open_, [&](Reg reg) { return live_until_[reg] == 0; });
    // Calls in loops are mostly under a condition, and a service keeps some registers.
    for (const Reg reg : open_) lifetimes[reg].benefit -= call.op == Op::call ? weight : weight / 4;
    live_across.push_back(open_);
  }

  void note_passing(const Instr& instr) {
    std::uint32_t place = 0;
    for (const Value argument : instr.arguments) {
      if (argument.is_reg()) lifetimes[argument.reg()].passed_in = place;
      ++place;
    }
    note_passing(instr.results);
  }
  void note_passing(const std::vector<Reg>& registers) {
    for (std::uint32_t i = 0; i < registers.size(); ++i) lifetimes[registers[i]].passed_in = i;
  }

  void keep_until(Reg reg, Point end) {
    if (live_until_[reg] != 0) return;
    live_until_[reg] = end;
    open_.push_back(reg);
  }
  void begin_at(Reg reg, Point begin) {
    auto& segments = lifetimes[reg].segments;
    if (!segments.empty() && segments.back().begin == live_until_[reg]) {
      segments.back().begin = begin;
    } else {
      segments.push_back({begin, live_until_[reg]});
    }
    live_until_[reg] = 0;
  }

  const Function& function_;
  // Zero for a register that isn't live here.
  std::vector<Point> live_until_;
  std::vector<Reg> open_;
  Point point_;
};

// The points at which one home is taken.
class Occupancy {
 public:
  bool take(const Lifetime& lifetime) {
    for (const auto& [begin, end] : lifetime.segments) {
      const auto next = begin_by_end_.upper_bound(begin);
      if (next != begin_by_end_.end() && next->second < end) return false;
    }
    for (const auto& [begin, end] : lifetime.segments) begin_by_end_.emplace(end, begin);
    return true;
  }

 private:
  std::map<Point, Point> begin_by_end_;
};

class Allocator {
 public:
  Allocator(const Function& function, std::vector<Lifetime> lifetimes, CpuRegisters cpu)
      : homes(function.registers.size()),
        function_(function),
        lifetimes_(std::move(lifetimes)),
        cpu_{std::vector<Occupancy>(cpu.integers), std::vector<Occupancy>(cpu.reals)} {
    std::vector<std::pair<double, Reg>> queue;
    for (Reg reg = 0; reg < homes.size(); ++reg) {
      if (!lifetimes_[reg].segments.empty()) queue.emplace_back(-lifetimes_[reg].priority(), reg);
    }
    std::sort(queue.begin(), queue.end());
    if (cpu.integers == 0) {
      for (const Reg parameter : function.parameters) place(parameter);
    }
    for (const auto& entry : queue) {
      if (homes[entry.second].kind == Home::Kind::unused) place(entry.second);
    }
  }

  std::vector<Home> homes;
  std::vector<Occupancy> slots;

 private:
  void place(Reg reg) {
    auto& partners = lifetimes_[reg].partners;
    std::stable_sort(partners.begin(), partners.end(),
                     [](const auto& a, const auto& b) { return a.weight > b.weight; });
    auto& bank = cpu_[static_cast<int>(function_.registers[reg])];
    if (lifetimes_[reg].benefit > 0 && place_in(bank, Home::Kind::cpu, reg)) return;
    if (place_in(slots, Home::Kind::slot, reg)) return;
    slots.emplace_back().take(lifetimes_[reg]);
    homes[reg] = {Home::Kind::slot, static_cast<std::uint32_t>(slots.size() - 1)};
  }

  bool place_in(std::vector<Occupancy>& bank, Home::Kind kind, Reg reg) {
    const Lifetime& lifetime = lifetimes_[reg];
    const auto take = [&](std::uint32_t index) {
      if (index >= bank.size() || !bank[index].take(lifetime)) return false;
      homes[reg] = {kind, index};
      return true;
    };
    for (const Lifetime::Partner& partner : lifetime.partners) {
      if (homes[partner.reg].kind == kind && take(homes[partner.reg].index)) return true;
    }
    if (kind == Home::Kind::cpu && take(lifetime.passed_in)) return true;
    // What lives long starts from the far end, away from the registers that calls pass values in.
    const auto count = static_cast<std::uint32_t>(bank.size());
    const bool from_end = kind == Home::Kind::cpu && lifetime.segments.size() > 1;
    for (std::uint32_t i = 0; i < count; ++i) {
      if (take(from_end ? count - 1 - i : i)) return true;
    }
    return false;
  }

  const Function& function_;
  std::vector<Lifetime> lifetimes_;
  std::vector<Occupancy> cpu_[2];
};

}  // namespace

Allocation allocate(const Function& function, CpuRegisters cpu) {
  LifetimeFinder finder(function);
  Allocator allocator(function, std::move(finder.lifetimes), cpu);
  for (std::vector<Reg>& live : finder.live_across) {
    std::erase_if(live, [&](Reg reg) { return allocator.homes[reg].kind != Home::Kind::cpu; });
  }
  return {std::move(allocator.homes), static_cast<std::uint32_t>(allocator.slots.size()),
          std::move(finder.live_across)};
}

}  // namespace pauta::engine
