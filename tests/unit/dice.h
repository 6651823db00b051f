// Seeded choices that come out the same with every standard library.
#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <vector>

namespace pauta::testing {

class Dice {
 public:
  explicit Dice(std::uint32_t seed) : engine_(seed) {}

  int below(int limit) { return static_cast<int>(engine_() % static_cast<unsigned>(limit)); }
  bool one_in(int odds) { return below(odds) == 0; }
  std::string number_below(int limit) { return std::to_string(below(limit)); }
  template <class T>
  T among(const std::vector<T>& choices) {
    return choices[engine_() % choices.size()];
  }
  std::string word(const std::vector<const char*>& choices) { return among(choices); }

 private:
  std::mt19937 engine_;
};

}  // namespace pauta::testing
