#include "engine/loops/guards.h"

#include <algorithm>
#include <cstdlib>

namespace pauta::engine {
namespace {

// Constants up to this size, and their differences, fit in an instruction.
constexpr std::int64_t largest_bound = unbounded / 2;

Value operand_of(std::int64_t constant) {
  return Value::constant(static_cast<std::int32_t>(constant));
}

bool fits_instructions(const Affine& value) {
  return std::abs(value.constant) < largest_bound / 2 &&
         std::all_of(value.terms.begin(), value.terms.end(),
                     [](const auto& term) { return std::abs(term.second) < largest_bound; });
}

}  // namespace

Guards::Guards(Function& function, const CountedLoop& loop, Failure failure)
    : function_(function), loop_(loop), failure_(failure), block_(loop.preheader) {
  count_turns();
  if (loop.left.wraps) require_in_each_turn(loop.left, {});
  if (loop.right.wraps) require_in_each_turn(loop.right, {});
}

void Guards::count_turns() {
  const std::int64_t stride = -loop_.stride_of(loop_.slack);
  const Affine slack = first(loop_.slack);
  is_hopeless_ = !fits_instructions(slack);
  if (slack.is_constant()) {
    turns_but_one_ =
        Affine::number(std::max<std::int64_t>(slack.constant + stride - 1, 0) / stride);
  } else if (stride == 1 && failure_ == Failure::falls_back) {
    turns_but_one_ = slack;
    require(slack, {0, unbounded});
  } else {
    count_ = function_.new_register(Type::integer);
    turns_but_one_ = Affine::of(Value::of(count_));
  }
}

Affine Guards::first(const Affine& form) const {
  Affine value = Affine::number(form.constant);
  for (const auto& [reg, factor] : form.terms) {
    if (const auto known = loop_.constants.find(reg); known != loop_.constants.end()) {
      value.constant += factor * known->second;
    } else {
      value.terms[reg] = factor;
    }
  }
  return value;
}

Affine Guards::last(const Affine& form) const {
  return first(form) + turns_but_one_ * loop_.stride_of(form);
}

Affine Guards::lowest(const Affine& form) const {
  return loop_.stride_of(form) < 0 ? last(form) : first(form);
}

Affine Guards::highest(const Affine& form) const {
  return loop_.stride_of(form) < 0 ? first(form) : last(form);
}

void Guards::require(const Affine& value, Range range) {
  const Bounds wanted{range.low - value.constant, range.high - value.constant};
  if (value.is_constant() || !fits_instructions(value)) {
    is_hopeless_ = is_hopeless_ || !value.is_constant() || wanted.low > 0 || wanted.high < 0;
    return;
  }
  Bounds& bounds = ranges_.try_emplace(value.terms, wanted).first->second;
  bounds = {std::max(bounds.low, wanted.low), std::min(bounds.high, wanted.high)};
  is_hopeless_ = is_hopeless_ || bounds.low > bounds.high;
}

void Guards::require_in_each_turn(const Affine& form, Range range) {
  require(lowest(form), {range.low, unbounded});
  require(highest(form), {-unbounded, range.high});
}

void Guards::require_one_negative(const Affine& a, const Affine& b) {
  if (a.is_constant() || b.is_constant()) {
    if ((a.is_constant() && a.constant < 0) || (b.is_constant() && b.constant < 0)) return;
    return require(a.is_constant() ? b : a, {-unbounded, -1});
  }
  is_hopeless_ = is_hopeless_ || !fits_instructions(a) || !fits_instructions(b);
  const std::pair choice{a, b};
  if (std::find(choices_.begin(), choices_.end(), choice) == choices_.end())
    choices_.push_back(choice);
}

void Guards::require_true_address(const LoopInstr& access) {
  if (access.a && access.a->wraps) require_in_each_turn(*access.a, {});
}

void Guards::require_apart(const LoopInstr& a, const LoopInstr& b) {
  if (!a.address || !b.address || a.instr->in_frame != b.instr->in_frame) {
    is_hopeless_ = true;
    return;
  }
  require_true_address(a);
  require_true_address(b);
  const auto last_unit = [&](const Affine& address, Width width) {
    return highest(address) + (bytes_of(width) / function_.unit - 1);
  };
  require_one_negative(last_unit(*a.address, a.instr->width) - lowest(*b.address),
                       last_unit(*b.address, b.instr->width) - lowest(*a.address));
}

void Guards::write(std::optional<BlockId> fallback) {
  fallback_ = fallback;
  if (count_ != no_reg) write_count();
  for (const auto& [terms, bounds] : ranges_) write_range(terms, bounds);
  for (const auto& [a, b] : choices_) {
    const Value first_sum = sum_of(a.terms), second_sum = sum_of(b.terms);
    const BlockId passed = function_.add_block({make_jump(loop_.header())});
    branch(first_sum, Cond::lt, -a.constant, passed);
    branch(second_sum, Cond::ge, -b.constant, failure_block());
    function_.blocks[block_].last() = make_jump(passed);
    block_ = passed;
  }
}

// The first turn runs whatever the test will say, so the count is never below 0.
void Guards::write_count() {
  const std::int64_t stride = -loop_.stride_of(loop_.slack);
  const Value slack = value_of(first(loop_.slack) + (stride - 1));
  Instr clamp{Op::select, count_, slack, Value::constant(0), Type::integer, Cond::gt};
  clamp.arguments = {slack, compute(Op::move, Value::constant(0), {})};
  if (stride == 1) return add(std::move(clamp));
  clamp.dst = function_.new_register(Type::integer);
  Instr quotient{Op::div, count_, Value::of(clamp.dst), operand_of(stride)};
  quotient.non_negative = true;
  add(std::move(clamp));
  add(std::move(quotient));
}

void Guards::write_range(const Terms& terms, Bounds bounds) {
  const Value sum = sum_of(terms);
  if (failure_ == Failure::falls_back) {
    if (bounds.low > -largest_bound) branch(sum, Cond::lt, bounds.low, failure_block());
    if (bounds.high < largest_bound) branch(sum, Cond::gt, bounds.high, failure_block());
    return;
  }
  Instr check{Op::check_range, no_reg, sum};
  check.range = {static_cast<std::int32_t>(std::max(bounds.low, -largest_bound)),
                 static_cast<std::int32_t>(std::min(bounds.high, largest_bound))};
  add(std::move(check));
}

BlockId Guards::failure_block() {
  if (!fallback_) fallback_ = function_.add_block({make_stop(Exit::give_up)});
  return *fallback_;
}

void Guards::branch(Value a, Cond cond, std::int64_t b, BlockId target) {
  Instr test{Op::branch, no_reg, a, operand_of(b), Type::integer, cond};
  test.target = target;
  test.other = function_.add_block({make_jump(loop_.header())});
  function_.blocks[std::exchange(block_, test.other)].last() = test;
}

void Guards::add(Instr instr) { function_.blocks[block_].add_before_last(std::move(instr)); }

Value Guards::compute(Op op, Value a, Value b) {
  const Reg dst = function_.new_register(Type::integer);
  add({op, dst, a, b});
  return Value::of(dst);
}

// Counters come last, so that the rest can move out of the loops around this one.
Value Guards::sum_of(const Terms& terms) {
  if (const auto known = sums_.find(terms); known != sums_.end()) return known->second;
  auto final_term = std::prev(terms.end());
  for (auto term = terms.begin(); term != terms.end(); ++term) {
    if (loop_.counters.contains(term->first)) final_term = term;
  }
  const auto [reg, factor] = *final_term;
  Terms rest = terms;
  rest.erase(reg);
  if (rest.empty()) {
    return sums_[terms] =
               factor == 1 ? Value::of(reg) : compute(Op::mul, Value::of(reg), operand_of(factor));
  }
  const Value before = sum_of(rest), term = sum_of({{reg, std::abs(factor)}});
  return sums_[terms] = compute(factor < 0 ? Op::sub : Op::add, before, term);
}

Value Guards::value_of(const Affine& value) {
  if (value.is_constant()) return operand_of(value.constant);
  const Value sum = sum_of(value.terms);
  return value.constant == 0 ? sum : compute(Op::add, sum, operand_of(value.constant));
}

}  // namespace pauta::engine
