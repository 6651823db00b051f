#include "engine/native/operands.h"

#include <algorithm>

namespace pauta::engine {

asmjit::Operand Holder::operand() const {
  if (is_constant()) return asmjit::Imm(constant);
  if (!in_cpu()) return slot();
  return type == Type::real ? asmjit::Operand(xmm()) : asmjit::Operand(gp());
}

void Operands::load(const cpu::Gp& to, const Holder& from) {
  if (!from.in_cpu() || from.gp() != to) as_.emit(cpu::Inst::kIdMov, to, from.operand());
}

void Operands::load(const cpu::Xmm& to, const Holder& from) {
  if (from.is_constant()) {
    as_.mov(cpu::eax, from.constant);
    as_.movd(to, cpu::eax);
  } else if (!from.in_cpu()) {
    as_.movss(to, from.slot());
  } else if (from.xmm() != to) {
    as_.movaps(to, from.xmm());
  }
}

void Operands::store(const Holder& to, const cpu::Gp& from) {
  if (!to.in_cpu() || to.gp() != from) as_.emit(cpu::Inst::kIdMov, to.operand(), from);
}

void Operands::store(const Holder& to, const cpu::Xmm& from) {
  if (!to.in_cpu()) {
    as_.movss(to.slot(), from);
  } else if (to.xmm() != from) {
    as_.movaps(to.xmm(), from);
  }
}

cpu::Gp Operands::in_gp(Value value, const cpu::Gp& scratch) {
  const Holder holder = of(value);
  if (holder.in_cpu()) return holder.gp();
  load(scratch, holder);
  return scratch;
}

cpu::Xmm Operands::in_xmm(Value value) {
  const Holder holder = of(value, Type::real);
  if (holder.in_cpu()) return holder.xmm();
  load(real_scratch, holder);
  return real_scratch;
}

void Operands::move(const Holder& to, const Holder& from) {
  if (to.is(from)) return;
  if (to.in_cpu()) return to.type == Type::real ? load(to.xmm(), from) : load(to.gp(), from);
  if (from.is_constant()) {
    as_.mov(to.slot(), from.constant);
  } else if (to.type == Type::real) {
    const cpu::Xmm through = from.in_cpu() ? from.xmm() : real_scratch;
    load(through, from);
    store(to, through);
  } else {
    const cpu::Gp through = from.in_cpu() ? from.gp() : cpu::Gp(cpu::rax);
    load(through, from);
    store(to, through);
  }
}

void Operands::move_all(std::vector<Transfer> transfers) {
  const auto is_ready = [&](const Transfer& transfer) {
    return transfer.to.is(transfer.from) ||
           std::none_of(transfers.begin(), transfers.end(),
                        [&](const Transfer& other) { return other.from.is(transfer.to); });
  };
  while (!transfers.empty()) {
    const auto ready = std::find_if(transfers.begin(), transfers.end(), is_ready);
    if (ready != transfers.end()) {
      move(ready->to, ready->from);
      transfers.erase(ready);
      continue;
    }
    // Only cycles of registers are left. Exchanging two settles one of them.
    const Transfer settled = transfers.back();
    transfers.pop_back();
    if (settled.to.type == Type::real) {
      load(real_scratch, settled.to);
      move(settled.to, settled.from);
      store(settled.from, real_scratch);
    } else {
      as_.xchg(settled.to.gp(), settled.from.gp());
    }
    for (Transfer& other : transfers) {
      if (other.from.is(settled.to)) other.from = settled.from;
    }
  }
}

}  // namespace pauta::engine
