// The line that each instruction belongs to, and the instructions at which stepping by lines stops.
// Lines are those of the source: the program's own or, for another compiler's code with #line, the
// one that it claims. Code without either is its own source.
#pragma once

#include <optional>
#include <vector>

#include "machine/common/program.h"

namespace pauta::lab {

class Lines {
 public:
  explicit Lines(const Program& program);

  // Zero for an instruction that belongs to no line, and past the end of the code.
  int of(CodeAddress at) const { return at < lines_.size() ? lines_[at] : 0; }
  bool is_stop(CodeAddress at) const { return at < stops_.size() && stops_[at]; }
  // The first line from this one on that has a stop.
  std::optional<int> with_code_from(int line) const;
  // The line of the first stop in a routine, apart from the routines within it.
  std::optional<int> first_of(const Routine& routine, const Symbols& symbols) const;
  // Whether the lines are of the file that the code claims to come from.
  bool are_claimed() const { return claimed_; }

 private:
  void find_statements(const Program& program);
  void merge_within_lines(const Program& program);

  std::vector<int> lines_;
  std::vector<bool> stops_;
  bool claimed_;
};

}  // namespace pauta::lab
