// Code before a counted loop that finds out, once, whether something holds in all of its turns. A
// pass first says what it requires, and then, unless that is hopeless, has the tests written.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "engine/loops/counted_loop.h"

namespace pauta::engine {

class Guards {
 public:
  // What happens if a test fails: the run is given up, or it goes on in a block of the pass's
  // choice. Only then may a test fail for a loop that would have run well.
  enum class Failure { gives_up, falls_back };

  Guards(Function& function, const CountedLoop& loop, Failure failure);

  // A form's values in the first turn and in the last, in terms of the registers before the loop.
  Affine first(const Affine& form) const;
  Affine last(const Affine& form) const;
  Affine lowest(const Affine& form) const;
  Affine highest(const Affine& form) const;
  Affine turns_but_one() const { return turns_but_one_; }

  void require(const Affine& value, Range range);
  void require_in_each_turn(const Affine& form, Range range);
  void require_one_negative(const Affine& a, const Affine& b);
  // The access's address form is its true address.
  void require_true_address(const LoopInstr& access);
  // No turn of one access touches what any turn of the other does.
  void require_apart(const LoopInstr& a, const LoopInstr& b);

  bool is_hopeless() const { return is_hopeless_; }
  // How many things are required that can't be decided now.
  std::size_t size() const { return ranges_.size() + choices_.size(); }

  // Writes the tests into the preheader. What is added after that runs only if they pass.
  void write(std::optional<BlockId> fallback = std::nullopt);
  void add(Instr instr);
  Value value_of(const Affine& value);

 private:
  struct Bounds {
    std::int64_t low;
    std::int64_t high;
  };

  void count_turns();
  void write_count();
  Value compute(Op op, Value a, Value b);
  Value sum_of(const Terms& terms);
  void write_range(const Terms& terms, Bounds bounds);
  BlockId failure_block();
  void branch(Value a, Cond cond, std::int64_t b, BlockId target);

  Function& function_;
  const CountedLoop& loop_;
  Failure failure_;
  Affine turns_but_one_;
  // It holds turns_but_one_, where that takes more than a sum to compute.
  Reg count_ = no_reg;
  std::map<Terms, Bounds> ranges_;
  std::vector<std::pair<Affine, Affine>> choices_;
  bool is_hopeless_ = false;

  BlockId block_;
  std::optional<BlockId> fallback_;
  std::map<Terms, Value> sums_;
};

// For a Range that is open at one end.
inline constexpr std::int32_t unbounded = 1 << 30;

}  // namespace pauta::engine
