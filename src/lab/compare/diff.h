// Lines two sequences up, as a diff does with lines of text.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace pauta::lab {

// An item as numbers, from the most telling to the least. Items of two families are never paired.
struct DiffKey {
  int family = 0, role = 0, operation = 0, suffix = 0, operand = 0, place = 0;

  friend bool operator==(const DiffKey&, const DiffKey&) = default;
};

// Gives equal texts equal numbers.
class Numbering {
 public:
  int operator()(const std::string& text) {
    return numbers_.emplace(text, static_cast<int>(numbers_.size())).first->second;
  }

 private:
  std::unordered_map<std::string, int> numbers_;
};

// Indices into both sequences, of which at least one is there.
struct Pairing {
  std::optional<std::size_t> left, right;
};

// Where it makes no difference, items are paired as early as they can be.
std::vector<Pairing> diff(const std::vector<DiffKey>& left, const std::vector<DiffKey>& right);

}  // namespace pauta::lab
