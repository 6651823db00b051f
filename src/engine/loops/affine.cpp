#include "engine/loops/affine.h"

#include <algorithm>
#include <cstdlib>

namespace pauta::engine {

Affine Affine::of(Value value) {
  return value.is_reg() ? Affine{{{value.reg(), 1}}} : number(value.bits);
}

bool Affine::is_small() const {
  constexpr std::size_t most_terms = 6;
  constexpr std::int64_t largest_factor = 1 << 12, largest_constant = 1 << 17;
  return terms.size() <= most_terms && std::abs(constant) <= largest_constant &&
         std::all_of(terms.begin(), terms.end(), [](const Terms::value_type& term) {
           return std::abs(term.second) <= largest_factor;
         });
}

Affine operator+(Affine a, const Affine& b) {
  for (const auto& [reg, factor] : b.terms) {
    if ((a.terms[reg] += factor) == 0) a.terms.erase(reg);
  }
  a.constant += b.constant;
  a.wraps = a.wraps || b.wraps;
  return a;
}

Affine operator*(Affine a, std::int64_t factor) {
  if (factor == 0) return {};
  for (auto& term : a.terms) term.second *= factor;
  a.constant *= factor;
  return a;
}

std::optional<Affine> affine_result(const Instr& instr, const std::optional<Affine>& a,
                                    const std::optional<Affine>& b) {
  if (instr.type != Type::integer || !a) return std::nullopt;
  if (instr.op == Op::move) return a;
  if (!b) return std::nullopt;
  Affine result;
  if (instr.op == Op::add) {
    result = *a + *b;
  } else if (instr.op == Op::sub) {
    result = *a - *b;
  } else if (instr.op == Op::mul && instr.b.is_constant()) {
    result = *a * instr.b.bits;
  } else {
    return std::nullopt;
  }
  result.wraps = result.wraps || instr.overflow == Overflow::wrap;
  return result.is_small() ? std::optional(result) : std::nullopt;
}

}  // namespace pauta::engine
