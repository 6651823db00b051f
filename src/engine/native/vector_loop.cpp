#include "engine/native/vector_loop.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "engine/native/vector_assembler.h"

namespace pauta::engine {
namespace {

// Each stream has a pointer. rax is the number of turns done, negated in a loop that descends, and
// rdx the number left.
class VectorLoopEmitter {
 public:
  VectorLoopEmitter(cpu::Assembler& assembler, Operands& operands, const Function& function,
                    const Instr& instr, bool has_avx2)
      : as_(assembler),
        operands_(operands),
        instr_(instr),
        loop_(function.vector_loops[instr.callee]),
        code_(loop_.code),
        unit_(function.unit),
        streams_(loop_.streams_in_frame.size()),
        vectors_(assembler, loop_.lanes, has_avx2),
        slots_(code_.size() + 2),
        homes_(code_.size(), in_slot),
        done_(assembler.newLabel()) {}

  std::vector<VectorSlot> emit() {
    survey();
    take_arguments();
    prepare();
    const asmjit::Label round = as_.newLabel(), rest = as_.newLabel();
    as_.xor_(cpu::eax, cpu::eax);
    as_.sub(cpu::rdx, loop_.lanes);
    as_.jl(rest);
    as_.align(asmjit::AlignMode::kCode, 16);
    as_.bind(round);
    emit_round(false);
    as_.add(cpu::rax, loop_.descends ? -loop_.lanes : loop_.lanes);
    as_.sub(cpu::rdx, loop_.lanes);
    as_.jge(round);

    as_.bind(rest);
    as_.add(cpu::rdx, loop_.lanes);
    as_.jz(done_);
    vectors_.broadcast(integers(active), cpu::rdx, Type::integer);
    vectors_.binary(LaneOp::greater, Type::integer, integers(active), integers(active),
                    slot(first_turns()));
    emit_round(true);
    loop_.descends ? as_.sub(cpu::rax, cpu::rdx) : as_.add(cpu::rax, cpu::rdx);

    as_.bind(done_);
    give_results();
    return std::move(slots_);
  }

 private:
  // Vector registers. Those below `active` are handed out.
  static constexpr std::uint32_t active = 12, old_elements = 13, spare = 14, in_slot = UINT32_MAX;
  static constexpr VectorId end_of_round = UINT32_MAX;

  // Two slots after those of the instructions.
  VectorId first_turns() const { return static_cast<VectorId>(code_.size()); }
  VectorId turns_in_round() const { return first_turns() + 1; }

  cpu::Gp slots_base() const { return integer_registers[streams_]; }
  cpu::Gp temporary() const { return integer_registers[streams_ + 1]; }
  cpu::Vec integers(std::uint32_t id) const { return vectors_.reg(id, Type::integer); }
  cpu::Mem slot(VectorId id) const {
    return cpu::ptr(slots_base(), static_cast<std::int32_t>(id * sizeof(VectorSlot)));
  }
  asmjit::Operand operand(VectorId id) const {
    if (homes_[id] == in_slot) return slot(id);
    return vectors_.reg(homes_[id], code_[id].type);
  }

  // Finds the last use of each vector, which is 0 if it has none, and those that no round changes.
  void survey() {
    last_uses_.resize(code_.size());
    const auto use = [&](VectorId id, VectorId user) {
      if (id != no_vector) last_uses_[id] = std::max(last_uses_[id], user);
    };
    use(loop_.failed, end_of_round);
    for (const LaneStore& store : loop_.stores) {
      for (const VectorId id : {store.value, store.mask}) use(id, end_of_round);
    }
    for (const Accumulator& each : loop_.accumulators) {
      for (const VectorId id : {each.start, each.value, each.next}) use(id, end_of_round);
    }
    for (auto id = static_cast<VectorId>(code_.size()); id-- > 0;) {
      if (last_uses_[id] == 0) continue;
      for (const VectorId used : {code_[id].a, code_[id].b, code_[id].c}) use(used, id);
    }
    for (const LaneInstr& each : code_) {
      bool varies = each.op >= LaneOp::turn && each.op <= LaneOp::broadcast;
      for (const VectorId id : {each.a, each.b, each.c})
        varies = varies || (id != no_vector && varies_[id]);
      varies_.push_back(varies);
    }
  }

  // The inputs come first, while the registers still hold them.
  void take_arguments() {
    as_.mov(cpu::rdx, asmjit::imm(slots_.data()));
    for (VectorId id = 0; id < code_.size(); ++id) {
      if (code_[id].op != LaneOp::input || last_uses_[id] == 0) continue;
      const Holder from =
          operands_.of(instr_.arguments[1 + streams_ + static_cast<std::size_t>(code_[id].number)]);
      if (!from.in_cpu()) {
        as_.mov(cpu::eax, from.slot().cloneResized(4));
      } else if (from.type == Type::real) {
        vectors_.bits_of_real(cpu::rax, from.xmm());
      }
      const cpu::Vec copies = vectors_.reg(VectorAssembler::scratch, from.type);
      const bool is_in_gp = from.in_cpu() && from.type == Type::integer;
      vectors_.broadcast(copies, is_in_gp ? from.gp() : cpu::Gp(cpu::rax), from.type);
      vectors_.move(cpu::ptr(cpu::rdx, slot(id).offsetLo32()), copies);
    }
    operands_.load(cpu::rdx, operands_.of(instr_.arguments[0]));
    std::vector<Transfer> starts;
    for (std::size_t i = 0; i < streams_; ++i)
      starts.push_back({Operands::passed(i, Type::integer), operands_.of(instr_.arguments[1 + i])});
    operands_.move_all(std::move(starts));
    for (std::size_t i = 0; i < streams_; ++i) {
      as_.lea(integer_registers[i], cpu::ptr(loop_.streams_in_frame[i] ? frame_base : memory_base,
                                             integer_registers[i], shift_for(unit_)));
    }
    as_.mov(slots_base(), asmjit::imm(slots_.data()));
  }

  static std::uint32_t shift_for(int bytes) {
    return static_cast<std::uint32_t>(std::countr_zero(static_cast<std::uint32_t>(bytes)));
  }

  template <class Lane>
  void fill(VectorId id, Lane value, Lane step = 0) {
    for (std::size_t at = 0; at < sizeof(VectorSlot); at += sizeof value) {
      std::memcpy(&slots_[id].bytes[at], &value, sizeof value);
      value = static_cast<Lane>(value + step);
    }
  }

  // Computes what no round changes, and starts what each hands on.
  void prepare() {
    const auto last_lane = static_cast<std::int16_t>(loop_.lanes - 1);
    loop_.descends ? fill<std::int16_t>(first_turns(), last_lane, -1)
                   : fill<std::int16_t>(first_turns(), 0, 1);
    fill(turns_in_round(), static_cast<std::int16_t>(loop_.lanes));
    for (VectorId id = 0; id < code_.size(); ++id) {
      const LaneInstr& each = code_[id];
      if (last_uses_[id] == 0) continue;
      if (each.op == LaneOp::constant) {
        each.type == Type::real ? fill(id, each.number)
                                : fill(id, static_cast<std::int16_t>(each.number));
      } else if (each.op == LaneOp::turn) {
        homes_[turn_ = id] = first_free_++;
        vectors_.move(operand(id), slot(first_turns()));
      } else if (each.op != LaneOp::input && !varies_[id]) {
        compute(id);
      }
    }
    for (const Accumulator& each : loop_.accumulators) {
      homes_[each.value] = first_free_++;
      vectors_.move(operand(each.value), operand(each.start));
    }
  }

  // A partial round computes all its lanes, and keeps the results of those in `active`.
  void emit_round(bool is_partial) {
    std::vector<std::uint32_t> free;
    for (std::uint32_t id = first_free_; id < active; ++id) free.push_back(id);
    for (VectorId id = 0; id < code_.size(); ++id) {
      if (last_uses_[id] == 0 || !varies_[id] || code_[id].op < LaneOp::load) continue;
      homes_[id] = free.empty() ? in_slot : free.back();
      if (!free.empty()) free.pop_back();
      compute(id);
      for (const VectorId used : {code_[id].a, code_[id].b, code_[id].c}) {
        const bool dies = used != no_vector && last_uses_[used] == id;
        if (dies && homes_[used] != in_slot && homes_[used] >= first_free_)
          free.push_back(std::exchange(homes_[used], in_slot));
      }
    }
    if (loop_.failed != no_vector)
      vectors_.jump_if_any(mask_of(loop_.failed, is_partial), temporary(), done_);
    for (const LaneStore& store : loop_.stores) emit_store(store, is_partial);
    for (const Accumulator& each : loop_.accumulators) {
      if (is_partial) {
        vectors_.select(Type::integer, integers(spare), integers(active), operand(each.next),
                        operand(each.value));
      }
      vectors_.move(operand(each.value), is_partial ? integers(spare) : operand(each.next));
    }
    if (turn_ != no_vector && !is_partial) {
      vectors_.binary(LaneOp::add, Type::integer, integers(homes_[turn_]), operand(turn_),
                      slot(turns_in_round()));
    }
  }

  asmjit::Operand mask_of(VectorId mask, bool is_partial) {
    if (mask == no_vector) return integers(active);
    if (!is_partial) return operand(mask);
    const cpu::Vec both = integers(VectorAssembler::scratch);
    vectors_.binary(LaneOp::bit_and, Type::integer, both, integers(active), operand(mask));
    return both;
  }

  // The lanes that don't store write back what is there. Nothing else can be running.
  void emit_store(const LaneStore& store, bool is_partial) {
    const Width width = store.element.width;
    const Type type = type_of(width);
    cpu::Vec value = vectors_.reg(spare, type);
    if (store.mask != no_vector || is_partial) {
      const cpu::Vec old = vectors_.reg(old_elements, type);
      vectors_.load(old, address(store.element), width);
      vectors_.select(type, value, mask_of(store.mask, is_partial), operand(store.value), old);
    } else if (width == Width::byte || homes_[store.value] == in_slot) {
      vectors_.move(value, operand(store.value));
    } else {
      value = vectors_.reg(homes_[store.value], type);
    }
    vectors_.store(address(store.element), value, width);
  }

  // Of the round's lowest element.
  cpu::Mem address(Element element) const {
    const int bytes = bytes_of(element.width);
    return cpu::ptr(integer_registers[element.stream], cpu::rax, shift_for(bytes),
                    element.offset * unit_ - (loop_.descends ? (loop_.lanes - 1) * bytes : 0));
  }

  void compute(VectorId id) {
    const LaneInstr& each = code_[id];
    const cpu::Vec to = vectors_.reg(homes_[id] == in_slot ? spare : homes_[id], each.type);
    switch (each.op) {
      case LaneOp::load: vectors_.load(to, address(each.element), each.element.width); break;
      case LaneOp::broadcast: load_one(to, each.element); break;
      case LaneOp::shift_right: vectors_.shift_right(to, operand(each.a), each.number); break;
      case LaneOp::to_real: vectors_.to_real(to, operand(each.a)); break;
      case LaneOp::to_integer: vectors_.to_integer(to, operand(each.a)); break;
      case LaneOp::select:
        vectors_.select(each.type, to, operand(each.c), operand(each.a), operand(each.b));
        break;
      default: vectors_.binary(each.op, code_[each.a].type, to, operand(each.a), operand(each.b));
    }
    vectors_.move(operand(id), to);
  }

  void load_one(const cpu::Vec& to, Element element) {
    const cpu::Mem from = cpu::ptr(integer_registers[element.stream], element.offset * unit_,
                                   static_cast<std::uint32_t>(bytes_of(element.width)));
    element.width == Width::real ? as_.mov(temporary().r32(), from)
                                 : as_.movzx(temporary().r32(), from);
    vectors_.broadcast(to, temporary(), type_of(element.width));
  }

  void give_results() {
    if (loop_.descends) as_.neg(cpu::rax);
    auto result = instr_.results.begin();
    operands_.store(operands_.of(*result), cpu::rax);
    for (const Accumulator& each : loop_.accumulators) {
      if (!each.join) continue;
      vectors_.join(cpu::rax, homes_[each.value], *each.join);
      operands_.store(operands_.of(*++result), cpu::rax);
    }
    vectors_.finish();
  }

  cpu::Assembler& as_;
  Operands& operands_;
  const Instr& instr_;
  const VectorLoop& loop_;
  const std::vector<LaneInstr>& code_;
  int unit_;
  std::size_t streams_;
  VectorAssembler vectors_;
  std::vector<VectorSlot> slots_;
  std::vector<std::uint32_t> homes_;
  std::vector<VectorId> last_uses_;
  std::vector<bool> varies_;
  std::uint32_t first_free_ = 0;
  VectorId turn_ = no_vector;
  asmjit::Label done_;
};

}  // namespace

std::uint32_t registers_taken_by(const VectorLoop& loop) {
  static_assert(VectorLoop::most_streams + 2 <= std::size(integer_registers));
  return static_cast<std::uint32_t>(loop.streams_in_frame.size() + 2);
}

std::vector<VectorSlot> emit_vector_loop(cpu::Assembler& assembler, Operands& operands,
                                         const Function& function, const Instr& instr,
                                         bool has_avx2) {
  return VectorLoopEmitter(assembler, operands, function, instr, has_avx2).emit();
}

}  // namespace pauta::engine
