// The generators' source of choices. It is SplitMix64, since the standard library's distributions
// differ from one system to another.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <vector>

namespace pauta::generate {

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : state_(seed) {}

  // The result may be `least` or `most` too.
  int between(int least, int most) {
    return least + static_cast<int>(next() % static_cast<std::uint64_t>(most - least + 1));
  }
  bool one_in(int times) { return between(1, times) == 1; }

  template <class T>
  T pick(const std::vector<T>& choices) {
    return choices[static_cast<std::size_t>(next() % choices.size())];
  }
  template <class T>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[next() % choices.size()];
  }

 private:
  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9E3779B97F4A7C15;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
    return bits ^ (bits >> 31);
  }

  std::uint64_t state_;
};

}  // namespace pauta::generate
