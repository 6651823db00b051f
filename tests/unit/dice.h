// The generators' dice, with the throws that tests make most.
#pragma once

#include <string>
#include <vector>

#include "generate/dice.h"

namespace pauta::testing {

class Dice : public generate::Dice {
 public:
  using generate::Dice::Dice;

  int below(int limit) { return between(0, limit - 1); }
  std::string number_below(int limit) { return std::to_string(below(limit)); }
  std::string word(const std::vector<const char*>& choices) { return pick(choices); }
};

}  // namespace pauta::testing
