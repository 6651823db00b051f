#include "engine/native/vector_assembler.h"

namespace pauta::engine {

using asmjit::Imm;
using asmjit::Operand;
using InstIds = cpu::Inst::Id;

cpu::Vec VectorAssembler::reg(std::uint32_t id, Type type) const {
  const int bytes = lanes_ * bytes_of(type == Type::real ? Width::real : Width::integer);
  return bytes > 16 ? cpu::Vec(cpu::ymm(id)) : cpu::Vec(cpu::xmm(id));
}

VectorAssembler::Ids VectorAssembler::ids_of(LaneOp op, Type type) {
  using enum cpu::Inst::Id;
  const bool real = type == Type::real;
  switch (op) {
    case LaneOp::add: return real ? Ids{kIdAddps, kIdVaddps} : Ids{kIdPaddw, kIdVpaddw};
    case LaneOp::sub: return real ? Ids{kIdSubps, kIdVsubps} : Ids{kIdPsubw, kIdVpsubw};
    case LaneOp::mul: return real ? Ids{kIdMulps, kIdVmulps} : Ids{kIdPmullw, kIdVpmullw};
    case LaneOp::div: return {kIdDivps, kIdVdivps};
    case LaneOp::mul_high: return {kIdPmulhw, kIdVpmulhw};
    case LaneOp::add_saturated: return {kIdPaddsw, kIdVpaddsw};
    case LaneOp::sub_saturated: return {kIdPsubsw, kIdVpsubsw};
    case LaneOp::min: return {kIdPminsw, kIdVpminsw};
    case LaneOp::max: return {kIdPmaxsw, kIdVpmaxsw};
    case LaneOp::bit_and: return {kIdPand, kIdVpand};
    case LaneOp::bit_or: return {kIdPor, kIdVpor};
    case LaneOp::bit_xor: return {kIdPxor, kIdVpxor};
    case LaneOp::equal: return {kIdPcmpeqw, kIdVpcmpeqw};
    default: return {kIdPcmpgtw, kIdVpcmpgtw};
  }
}

// SSE2 works in place, and AVX2 wants its first operand in a register.
void VectorAssembler::operate(Ids ids, const cpu::Vec& to, const Operand& a, const Operand& b,
                              const Operand& immediate) {
  const bool in_place = !has_avx2_ || a.isMem();
  if (in_place) move(to, a);
  has_avx2_ ? as_.emit(ids.avx, to, in_place ? to : a, b, immediate)
            : as_.emit(ids.sse, to, b, immediate);
}

void VectorAssembler::move(const Operand& to, const Operand& from) {
  if (to != from) as_.emit(chosen({InstIds::kIdMovdqa, InstIds::kIdVmovdqa}), to, from);
}

asmjit::InstId VectorAssembler::move_of(int bytes) const {
  using enum cpu::Inst::Id;
  return chosen(bytes == 4   ? Ids{kIdMovd, kIdVmovd}
                : bytes == 8 ? Ids{kIdMovq, kIdVmovq}
                             : Ids{kIdMovdqu, kIdVmovdqu});
}

void VectorAssembler::load(const cpu::Vec& to, const cpu::Mem& from, Width width) {
  if (width == Width::byte && has_avx2_) {
    as_.vpmovzxbw(to, from);
    return;
  }
  const int bytes = lanes_ * bytes_of(width);
  as_.emit(move_of(bytes), to, from.cloneResized(static_cast<std::uint32_t>(bytes)));
  if (width != Width::byte) return;
  as_.punpcklbw(to.xmm(), to.xmm());
  as_.psrlw(to.xmm(), 8);
}

void VectorAssembler::store(const cpu::Mem& to, const cpu::Vec& value, Width width) {
  const int bytes = lanes_ * bytes_of(width);
  if (width == Width::byte) {
    if (value.isYmm()) as_.vextracti128(cpu::xmm(scratch), value.ymm(), 1);
    operate({InstIds::kIdPackuswb, InstIds::kIdVpackuswb}, value.xmm(), value.xmm(),
            value.isYmm() ? cpu::xmm(scratch) : value.xmm());
  }
  as_.emit(move_of(bytes), to.cloneResized(static_cast<std::uint32_t>(bytes)),
           width == Width::byte ? value.xmm() : value);
}

void VectorAssembler::broadcast(const cpu::Vec& to, const cpu::Gp& bits, Type type) {
  as_.emit(move_of(4), to.xmm(), bits.r32());
  if (has_avx2_) {
    as_.emit(type == Type::real ? InstIds::kIdVpbroadcastd : InstIds::kIdVpbroadcastw, to,
             to.xmm());
    return;
  }
  if (type == Type::integer) as_.pshuflw(to.xmm(), to.xmm(), 0);
  as_.pshufd(to.xmm(), to.xmm(), 0);
}

void VectorAssembler::binary(LaneOp op, Type type, const cpu::Vec& to, const Operand& a,
                             const Operand& b) {
  const bool compares = op == LaneOp::equal || op == LaneOp::greater || op == LaneOp::at_least;
  if (type == Type::integer || !compares) return operate(ids_of(op, type), to, a, b);
  // The predicates ==, < and <=, which are all false for NaN.
  const Imm predicate = op == LaneOp::equal ? 0 : op == LaneOp::greater ? 1 : 2;
  operate({InstIds::kIdCmpps, InstIds::kIdVcmpps}, reg(to.id(), type), b, a, predicate);
  narrow(to.id());
}

void VectorAssembler::shift_right(const cpu::Vec& to, const Operand& a, std::int32_t bits) {
  operate({InstIds::kIdPsraw, InstIds::kIdVpsraw}, to, a, Imm(bits));
}

void VectorAssembler::select(Type type, const cpu::Vec& to, const Operand& mask, const Operand& a,
                             const Operand& b) {
  Operand chooser = mask;
  if (type == Type::real || mask.isMem()) {
    chooser = reg(scratch, type);
    type == Type::real ? widen(scratch, mask) : move(chooser, mask);
  }
  if (has_avx2_) return operate({0, InstIds::kIdVpblendvb}, to, b, a, chooser);
  binary(LaneOp::bit_xor, Type::integer, to, a, b);
  binary(LaneOp::bit_and, Type::integer, to, to, chooser);
  binary(LaneOp::bit_xor, Type::integer, to, to, b);
}

// From 16 bits a lane to 32, with the sign.
void VectorAssembler::widen(std::uint32_t to, const Operand& integers) {
  if (has_avx2_) {
    as_.emit(InstIds::kIdVpmovsxwd, cpu::ymm(to), integers);
    return;
  }
  move(cpu::xmm(to), integers);
  as_.punpcklwd(cpu::xmm(to), cpu::xmm(to));
  as_.psrad(cpu::xmm(to), 16);
}

// And back, for values that fit.
void VectorAssembler::narrow(std::uint32_t id) {
  if (has_avx2_) as_.vextracti128(cpu::xmm(scratch), cpu::ymm(id), 1);
  operate({InstIds::kIdPackssdw, InstIds::kIdVpackssdw}, cpu::xmm(id), cpu::xmm(id),
          cpu::xmm(has_avx2_ ? scratch : id));
}

void VectorAssembler::to_real(const cpu::Vec& to, const Operand& a) {
  widen(to.id(), a);
  as_.emit(chosen({InstIds::kIdCvtdq2ps, InstIds::kIdVcvtdq2ps}), to, to);
}

// Only the low 16 bits of the result are kept, as in the conversion of a single real.
void VectorAssembler::to_integer(const cpu::Vec& to, const Operand& a) {
  const cpu::Vec wide = reg(to.id(), Type::real);
  as_.emit(chosen({InstIds::kIdCvttps2dq, InstIds::kIdVcvttps2dq}), wide, a);
  operate({InstIds::kIdPslld, InstIds::kIdVpslld}, wide, wide, Imm(16));
  operate({InstIds::kIdPsrad, InstIds::kIdVpsrad}, wide, wide, Imm(16));
  narrow(to.id());
}

void VectorAssembler::bits_of_real(const cpu::Gp& to, const cpu::Xmm& from) {
  as_.emit(move_of(4), to.r32(), from);
}

void VectorAssembler::jump_if_any(const Operand& mask, const cpu::Gp& temporary,
                                  const asmjit::Label& target) {
  const Operand held = mask.isMem() ? Operand(reg(scratch, Type::integer)) : mask;
  move(held, mask);
  as_.emit(chosen({InstIds::kIdPmovmskb, InstIds::kIdVpmovmskb}), temporary.r32(), held);
  // Four lanes fill only half of a register.
  const cpu::Gp bits = lanes_ == 4 ? cpu::Gp(temporary.r8()) : cpu::Gp(temporary.r32());
  as_.test(bits, bits);
  as_.jnz(target);
}

void VectorAssembler::join(const cpu::Gp& to, std::uint32_t id, LaneOp op) {
  const cpu::Xmm whole = cpu::xmm(id), upper = cpu::xmm(scratch);
  for (int half = lanes_; half >= 2; half /= 2) {
    if (half == 16) {
      as_.vextracti128(upper, cpu::ymm(id), 1);
    } else {
      operate({InstIds::kIdPsrldq, InstIds::kIdVpsrldq}, upper, whole, Imm(half));
    }
    binary(op, Type::integer, whole, whole, upper);
  }
  as_.emit(move_of(4), to.r32(), whole);
  as_.movsx(to, to.r16());
}

// Some CPUs run SSE instructions slowly while the upper halves of their registers are in use.
void VectorAssembler::finish() {
  if (has_avx2_) as_.vzeroupper();
}

}  // namespace pauta::engine
