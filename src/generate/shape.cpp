#include "generate/shape.h"

#include <algorithm>

namespace pauta::generate {

Shape random_shape(Dice& dice, const std::vector<std::string>& sorts, int room) {
  if (room < 2 || dice.one_in(3)) return simple(dice.pick(sorts));
  const int width = dice.between(2, std::min(room, 3));
  if (dice.one_in(2)) return array_of(width, random_shape(dice, sorts, room / width));
  Shape record;
  while (record.width() < width) record.parts.push_back(random_shape(dice, sorts, room / width));
  return record;
}

}  // namespace pauta::generate
