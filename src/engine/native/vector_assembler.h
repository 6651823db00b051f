// The x86-64 instructions for each operation on vectors, in SSE2 or in AVX2.
#pragma once

#include "engine/ir/lanes.h"
#include "engine/native/convention.h"

namespace pauta::engine {

// A destination is never one of the same call's operands, except where that is said. Operands in
// memory are aligned, except those of load() and store().
class VectorAssembler {
 public:
  // Its own scratch register.
  static constexpr std::uint32_t scratch = 15;

  VectorAssembler(cpu::Assembler& assembler, int lanes, bool has_avx2)
      : as_(assembler), lanes_(lanes), has_avx2_(has_avx2) {}

  // The part of a register that holds all lanes of this type.
  cpu::Vec reg(std::uint32_t id, Type type) const;

  void move(const asmjit::Operand& to, const asmjit::Operand& from);
  // Bytes become integers, and back. store() destroys a `value` of bytes.
  void load(const cpu::Vec& to, const cpu::Mem& from, Width width);
  void store(const cpu::Mem& to, const cpu::Vec& value, Width width);
  void broadcast(const cpu::Vec& to, const cpu::Gp& bits, Type type);

  // `type` is that of the operands. For integers, `to` may be `a`.
  void binary(LaneOp op, Type type, const cpu::Vec& to, const asmjit::Operand& a,
              const asmjit::Operand& b);
  void shift_right(const cpu::Vec& to, const asmjit::Operand& a, std::int32_t bits);
  // The mask may be in the scratch register.
  void select(Type type, const cpu::Vec& to, const asmjit::Operand& mask, const asmjit::Operand& a,
              const asmjit::Operand& b);
  void to_real(const cpu::Vec& to, const asmjit::Operand& a);
  void to_integer(const cpu::Vec& to, const asmjit::Operand& a);

  void bits_of_real(const cpu::Gp& to, const cpu::Xmm& from);
  void jump_if_any(const asmjit::Operand& mask, const cpu::Gp& temporary,
                   const asmjit::Label& target);
  // Joins the integer lanes of a register by `op`, and destroys it.
  void join(const cpu::Gp& to, std::uint32_t id, LaneOp op);
  // Before any other code uses the registers.
  void finish();

 private:
  // An instruction in the two encodings.
  struct Ids {
    asmjit::InstId sse;
    asmjit::InstId avx;
  };

  static Ids ids_of(LaneOp op, Type type);
  asmjit::InstId chosen(Ids ids) const { return has_avx2_ ? ids.avx : ids.sse; }
  void operate(Ids ids, const cpu::Vec& to, const asmjit::Operand& a, const asmjit::Operand& b,
               const asmjit::Operand& immediate = {});
  asmjit::InstId move_of(int bytes) const;
  void widen(std::uint32_t to, const asmjit::Operand& integers);
  void narrow(std::uint32_t id);

  cpu::Assembler& as_;
  int lanes_;
  bool has_avx2_;
};

}  // namespace pauta::engine
