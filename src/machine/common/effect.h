// What the instructions of a register machine achieve. Two translators seldom choose the same
// temporaries, so their code is compared by what it stores, tests, calls and returns.
#pragma once

#include <string>
#include <vector>

#include "machine/common/normal_form.h"

namespace pauta {

// After `movl -4(%rbp), %eax; addl $1, %eax`, the effect of `movl %eax, -8(%rbp)` is a store with
// the formula "{} = {} + 1", whose places are the slots at -8 and -4.
struct Effect {
  enum class Kind {
    none,      // it only prepares for a later instruction
    set_up,    // it makes the frame
    clean_up,  // it finishes what came before, as a register's restore does
    store,
    branch,
    call,
    exit,
  };

  Kind kind = Kind::none;
  std::string formula;
  std::vector<Place> places;
  // The first of the instructions that worked out its values.
  CodeAddress since = 0;
  // Every register and slot that it changes.
  std::vector<Place> overwrites;

  bool is_visible() const { return kind >= Kind::store; }
  // It stores a register's value as it is.
  bool copies_register() const {
    return formula == "{} = {}" && places[0].area == Place::Area::frame &&
           places[1].area == Place::Area::in_register;
  }
};

}  // namespace pauta
