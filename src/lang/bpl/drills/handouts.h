// The forms that one generated program may use. They are those of one term's handout, even where
// the course reads every term's.
#pragma once

#include "course/course.h"
#include "lang/bpl/drills/forms.h"

namespace pauta::bpl::drills {

struct Handout {
  // Empty if it is the course's only one.
  std::string term;
  bool has_reg = false;
  // Its `if` compares two values, and doesn't test one.
  bool compares = false;
  std::size_t most_locals = 0;
  std::size_t most_of_a_kind = 0;

  bool has_room(const Function& function, const std::string& kind) const;
  // An `if` that runs the command unless the value is zero.
  Node unless_zero(const Term& value, Node command) const;
};

// Those that a translator may follow which lacks the `avoided` features. The latest is last.
std::vector<Handout> handouts_of(const Course& course, const FeatureSet& avoided);

}  // namespace pauta::bpl::drills
