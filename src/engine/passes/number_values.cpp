#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "engine/ir/arithmetic.h"
#include "engine/ir/flow.h"
#include "engine/passes/passes.h"

namespace pauta::engine {
namespace {

bool commutes(Op op) {
  return op == Op::add || op == Op::mul || op == Op::both || op == Op::either;
}

void put_constant_second(Instr& instr) {
  const bool compares = instr.op == Op::compare || instr.op == Op::branch;
  if (!instr.a.is_constant() || !instr.b.is_reg() || !(compares || commutes(instr.op))) return;
  std::swap(instr.a, instr.b);
  instr.swapped = !instr.swapped;
  if (compares) instr.cond = mirrored(instr.cond);
}

// Dividing by a power of two rounds exactly as multiplying by its inverse does.
void multiply_instead(Instr& division) {
  int exponent = 0;
  const float divisor = real_of(division.b.bits);
  if (std::fabs(std::frexp(divisor, &exponent)) != 0.5F || std::abs(exponent) > 100) return;
  division.op = Op::mul;
  division.b = Value::constant(bits_of(1 / divisor));
}

// The value of an integer operation whose constant operand decides it, such as x * 1.
std::optional<Value> identity_of(const Instr& instr) {
  const Value zero = Value::constant(0);
  switch (instr.op) {
    case Op::add:
    case Op::sub: return instr.b.is(0) ? std::optional(instr.a) : std::nullopt;
    case Op::div: return instr.b.is(1) ? std::optional(instr.a) : std::nullopt;
    case Op::mod: return instr.b.is(1) ? std::optional(zero) : std::nullopt;
    case Op::mul:
    case Op::both:
      if (instr.b.is(0)) return zero;
      return instr.b.is(1) ? std::optional(instr.a) : std::nullopt;
    case Op::either:
      if (instr.b.is(0)) return instr.a;
      return instr.b.is(1) ? std::optional(instr.b) : std::nullopt;
    default: return std::nullopt;
  }
}

bool always_passes(const Instr& check) {
  if (!check.a.is_constant()) return false;
  if (check.op == Op::check_range) return check.range.contains({check.a.bits, check.a.bits});
  if (check.op != Op::check_nonzero) return false;
  return check.type == Type::real ? real_of(check.a.bits) != 0 : check.a.bits != 0;
}

class Numbering {
 public:
  explicit Numbering(Function& function)
      : function_(function),
        mentions_(count_mentions(function)),
        versions_(function.registers.size()),
        copies_(function.registers.size()),
        frame_offsets_(function.registers.size()) {}

  void run() {
    const auto from = predecessors(function_);
    for (BlockId id = 0; id < function_.block_count(); ++id) {
      if (from[id].size() != 1 || from[id][0] + 1 != id) forget();
      std::vector<Instr> kept;
      for (Instr& instr : function_.blocks[id].code) {
        if (rewrite(instr)) kept.push_back(std::move(instr));
      }
      function_.blocks[id].code = std::move(kept);
    }
  }

 private:
  using Key = std::array<std::int64_t, 5>;

  // A value for as long as its register isn't assigned again.
  struct Known {
    Value value;
    std::uint32_t version = 0;
  };
  struct Copy {
    Known of;
    // The run of blocks in which it holds, or `everywhere`.
    std::uint32_t run = 0;
  };
  struct Loaded {
    Key key;
    Known known;
    bool in_frame;
    Range range;
  };
  static constexpr std::uint32_t everywhere = UINT32_MAX;

  // False if the instruction isn't needed.
  bool rewrite(Instr& instr) {
    for_each_use(instr, [&](Value& use) { use = original_of(use); });
    fold(instr);
    if (instr.is_check())
      return !always_passes(instr) && computed_.emplace(key_of(instr), Known{}).second;
    if (instr.op == Op::store) {
      note_store(instr);
      return true;
    }
    if (instr.is_call()) loaded_.clear();
    if (instr.op == Op::move || instr.op > Op::load) return define(instr);

    const Key key = key_of(instr);
    const Known earlier = instr.op == Op::load ? find_load(key) : computed_[key];
    if (is_current(earlier)) {
      become_move(instr, earlier.value);
      return define(instr);
    }
    define(instr);
    if (instr.op == Op::load) {
      note_load(instr, key, Value::of(instr.dst));
    } else {
      computed_[key] = now(Value::of(instr.dst));
    }
    return true;
  }

  void fold(Instr& instr) {
    put_constant_second(instr);
    if (instr.op == Op::load || instr.op == Op::store) return fold_address(instr);
    if (instr.op == Op::branch) {
      if (const auto taken = evaluate(instr))
        instr = make_jump(*taken ? instr.target : instr.other);
    } else if (!instr.is_arithmetic() || instr.op == Op::move) {
      return;
    } else if (const auto result = evaluate(instr)) {
      become_move(instr, Value::constant(*result));
    } else if (instr.type == Type::real) {
      if (instr.op == Op::div && instr.b.is_constant()) multiply_instead(instr);
    } else if (const auto same = identity_of(instr)) {
      become_move(instr, *same);
    }
  }

  // After inlining, an index may be a constant, and a static link this very frame.
  void fold_address(Instr& access) {
    if (access.a.is_constant()) {
      const std::int64_t offset = std::int64_t{access.a.bits} * access.scale + access.offset;
      // Any other is behind a check that fails.
      if (offset < access.range.low || offset > access.range.high) return;
      access.offset = static_cast<std::int32_t>(offset);
    } else if (access.a.is_reg() && frame_offsets_[access.a.reg()] && !access.in_frame &&
               access.scale == 1 && access.range == Range{}) {
      access.in_frame = true;
      access.offset += *frame_offsets_[access.a.reg()];
      access.range = {access.offset, access.offset + bytes_of(access.width) - 1};
    } else {
      return;
    }
    access.a = {};
    access.scale = 1;
  }

  void become_move(Instr& instr, Value value) {
    instr = make_move(instr.dst, value, function_.registers[instr.dst]);
  }

  // False for a move that changes nothing.
  bool define(const Instr& instr) {
    if (instr.op == Op::move && instr.a == original_of(Value::of(instr.dst))) return false;
    for_each_def(instr, [&](Reg reg) {
      ++versions_[reg];
      copies_[reg] = {};
    });
    const auto assigned_once = [&](Reg reg) { return mentions_[reg].defs == 1; };
    if (instr.op == Op::frame_address && assigned_once(instr.dst)) {
      frame_offsets_[instr.dst] = instr.offset;
    } else if (instr.op == Op::move) {
      const bool lasting =
          assigned_once(instr.dst) && (instr.a.is_constant() || assigned_once(instr.a.reg()));
      copies_[instr.dst] = {now(instr.a), lasting ? everywhere : run_};
    }
    return true;
  }

  Value original_of(Value use) const {
    const Copy& copy = copies_[use.reg()];
    const bool holds = copy.run == everywhere || copy.run == run_;
    return holds && is_current(copy.of) ? copy.of.value : use;
  }

  Known now(Value value) const { return {value, value.is_reg() ? versions_[value.reg()] : 0}; }
  bool is_current(Known known) const {
    return !known.value.is_none() && known.version == now(known.value).version;
  }

  Key key_of(const Instr& instr) const {
    const auto number = [&](Value value) {
      const std::int64_t tag = now(value).version * 4 + static_cast<std::uint32_t>(value.kind);
      return tag << 32 | static_cast<std::uint32_t>(value.bits);
    };
    const auto pair = [](std::int32_t high, std::int32_t low) {
      return std::int64_t{high} << 32 | static_cast<std::uint32_t>(low);
    };
    if (instr.op == Op::load || instr.op == Op::store) {
      return {static_cast<int>(instr.width), instr.in_frame ? 1 : 0, number(instr.a),
              pair(instr.scale, instr.offset)};
    }
    // An address's arithmetic traps differently from the program's, and can be dropped.
    const int kind = static_cast<int>(instr.op) << 16 | static_cast<int>(instr.exit) << 12 |
                     static_cast<int>(instr.overflow) << 8 | static_cast<int>(instr.cond) << 4 |
                     static_cast<int>(instr.type);
    return {kind, number(instr.a), number(instr.b), instr.offset,
            instr.is_check() ? pair(instr.range.low, instr.range.high) : 0};
  }

  Known find_load(const Key& key) const {
    const auto found = std::find_if(loaded_.rbegin(), loaded_.rend(),
                                    [&](const Loaded& loaded) { return loaded.key == key; });
    return found == loaded_.rend() ? Known{} : found->known;
  }

  void note_load(const Instr& access, const Key& key, Value value) {
    constexpr std::size_t remembered = 32;
    if (loaded_.size() == remembered) loaded_.erase(loaded_.begin());
    loaded_.push_back({key, now(value), access.in_frame, access.range});
  }

  void note_store(const Instr& store) {
    std::erase_if(loaded_, [&](const Loaded& loaded) {
      return may_alias(store, loaded.in_frame, loaded.range);
    });
    note_load(store, key_of(store), store.b);
  }

  void forget() {
    ++run_;
    computed_.clear();
    loaded_.clear();
  }

  Function& function_;
  std::vector<Mentions> mentions_;
  std::vector<std::uint32_t> versions_;
  std::vector<Copy> copies_;
  std::vector<std::optional<std::int32_t>> frame_offsets_;
  std::map<Key, Known> computed_;
  std::vector<Loaded> loaded_;
  std::uint32_t run_ = 0;
};

}  // namespace

void number_values(Function& function) {
  Numbering(function).run();
  tidy(function);
}

}  // namespace pauta::engine
