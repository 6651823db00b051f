// Chooses the instruction for an operation on a type: what the templates write as a suffix ‹s›.
#pragma once

#include "lang/oviedo/tree.h"
#include "machine/mapl/instructions.h"

namespace pauta::oviedo {

// The forms of one instruction, by simple type. A boolean is kept as an int.
struct Suffixed {
  mapl::Op forms[4];

  constexpr mapl::Op operator()(TypeId type) const { return forms[type]; }
};

namespace suffixed {

using enum mapl::Op;

inline constexpr Suffixed push{{pushb, pushi, pushf, pushi}};
inline constexpr Suffixed load{{loadb, loadi, loadf, loadi}};
inline constexpr Suffixed store{{storeb, storei, storef, storei}};
inline constexpr Suffixed pop{{popb, popi, popf, popi}};
inline constexpr Suffixed in{{inb, ini, inf, ini}};
inline constexpr Suffixed out{{outb, outi, outf, outi}};

// `type` is int or real: characters are converted first.
constexpr mapl::Op operation(Operator op, TypeId type) {
  const bool real = type == real_type;
  switch (op) {
    case Operator::add: return real ? addf : addi;
    case Operator::subtract: return real ? subf : subi;
    case Operator::multiply: return real ? mulf : muli;
    case Operator::divide: return real ? divf : divi;
    case Operator::remainder: return modi;
    case Operator::less: return real ? ltf : lti;
    case Operator::greater: return real ? gtf : gti;
    case Operator::less_equal: return real ? lef : lei;
    case Operator::greater_equal: return real ? gef : gei;
    case Operator::equal: return real ? eqf : eqi;
    case Operator::not_equal: return real ? nef : nei;
    case Operator::logical_and: return and_;
    case Operator::logical_or: break;
  }
  return or_;
}

}  // namespace suffixed
}  // namespace pauta::oviedo
