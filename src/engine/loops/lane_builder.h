// Builds the code of a vector loop, with the machines' arithmetic put in terms of what vectors can
// do. Asking twice for the same thing gives the same vector.
#pragma once

#include <array>
#include <map>
#include <vector>

#include "engine/ir/ir.h"

namespace pauta::engine {

class LaneBuilder {
 public:
  const LaneInstr& operator[](VectorId id) const { return code_[id]; }
  std::size_t size() const { return code_.size(); }
  std::vector<LaneInstr> take_code() { return std::move(code_); }

  VectorId add(const LaneInstr& instr);
  VectorId constant(std::int32_t bits, Type type = Type::integer);
  // An operation whose result has the type of its operands.
  VectorId apply(LaneOp op, VectorId a, VectorId b);
  VectorId shift_right(VectorId a, std::int32_t bits);
  VectorId magnitude(VectorId a);

  VectorId all() { return constant(-1); }
  VectorId none() { return constant(0); }
  VectorId both(VectorId a, VectorId b);
  VectorId either(VectorId a, VectorId b);
  VectorId opposite(VectorId mask);
  VectorId compare(Cond cond, VectorId a, VectorId b);
  VectorId select(VectorId mask, VectorId a, VectorId b);

  // What an instruction that neither selects nor touches memory computes, wrapped to 16 bits.
  VectorId arithmetic(const Instr& instr, VectorId a, VectorId b);
  // The lanes in which that may be past TAM's range. A sum of exactly ±32767 can be among them.
  VectorId may_overflow(const Instr& instr, VectorId a, VectorId b);

 private:
  bool is_constant(VectorId id, std::int32_t bits) const {
    return code_[id].op == LaneOp::constant && code_[id].number == bits;
  }
  bool is_opposite(VectorId mask) const {
    return code_[mask].op == LaneOp::bit_xor && is_constant(code_[mask].b, -1);
  }
  VectorId quotient(const Instr& instr, VectorId a, VectorId b);

  std::vector<LaneInstr> code_;
  std::map<std::array<std::int64_t, 9>, VectorId> known_;
};

}  // namespace pauta::engine
