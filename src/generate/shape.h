// The types of generated variables, for the languages that have arrays and records.
#pragma once

#include <string>
#include <vector>

#include "generate/dice.h"

namespace pauta::generate {

struct Shape {
  // For a simple type, the sort of its expressions; otherwise empty.
  std::string sort;
  // Of an array; otherwise 0.
  int length = 0;
  // An array's element, or a record's fields.
  std::vector<Shape> parts;

  bool is_simple() const { return parts.empty(); }
  bool is_array() const { return length > 0; }
  // How many elements or fields it has.
  int width() const { return is_array() ? length : static_cast<int>(parts.size()); }
  const Shape& part(int index) const {
    return parts[is_array() ? 0 : static_cast<std::size_t>(index)];
  }
};

inline Shape simple(std::string sort) { return {std::move(sort)}; }
inline Shape array_of(int length, Shape element) { return {"", length, {std::move(element)}}; }
inline Shape record_of(std::vector<Shape> fields) { return {"", 0, std::move(fields)}; }

inline std::string field_name(int index) { return {static_cast<char>('a' + index)}; }

// With at most `room` simple values in it.
Shape random_shape(Dice& dice, const std::vector<std::string>& sorts, int room);

}  // namespace pauta::generate
