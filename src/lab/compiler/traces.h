// Finds the stack traces, Java's and Python's, in what a compiler printed.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pauta::lab {

struct Trace {
  // Without its package: "NullPointerException".
  std::string exception;
  // The innermost frame of the compiler's own code, and the outermost: "Gen.give(Gen.java:12)".
  // They are empty if no frames were printed.
  std::string place, entry;
  // The compiler threw it on purpose, as its way of saying that the program is wrong.
  bool is_deliberate = false;
  // The lines [first, end) of the output.
  std::size_t first = 0, end = 0;
  std::size_t exception_line = 0;

  // Two traces with the same key are one failure.
  std::string key() const { return place.empty() ? exception : exception + " at " + place; }
};

std::vector<Trace> find_traces(const std::vector<std::string_view>& lines);

}  // namespace pauta::lab
