// Chooses the template to suspect, from where another compiler's code differs from ours and from
// how it went wrong.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "lab/divergence.h"
#include "lab/outline.h"

namespace pauta::lab {

// One line of our instructions beside theirs. Either may be empty.
struct SideBySide {
  std::string ours;
  std::string theirs;
  // In their file; 0 if `theirs` is empty.
  int their_line = 0;
  bool differs = false;
};

struct Suspect {
  // As the course names it: "value[[Arithmetic]]".
  std::string name;
  Span span;
  Span statement;
  // The first of our instructions for it.
  CodeAddress address = 0;
  std::vector<SideBySide> code;
};

class Blame {
 public:
  Blame(const Program& ours, const Program& theirs);

  const Alignment& alignment() const { return alignment_; }

  // For something wrong at one of their instructions; `culprit` is as in a Finding.
  Suspect for_instruction(CodeAddress at, std::optional<CodeAddress> culprit = {}) const;
  // For two runs that part. `finding` is what ended theirs, if anything did.
  Suspect for_divergence(const Divergence& divergence, const Finding* finding) const;
  // The call of a function that our run made last, if it made any.
  std::optional<Suspect> for_last_call(const Routine& function, const Divergence& divergence) const;
  // Whether code that differs from ours has run since the runs last agreed.
  bool has_recent_difference(const Divergence& divergence) const {
    return by_difference(divergence, Row::Match::different, true).has_value();
  }

 private:
  using Rows = std::vector<std::size_t>;

  std::optional<OriginId> by_lost_value(const Divergence& divergence) const;
  std::optional<OriginId> by_other_path(const Divergence& divergence, std::size_t step) const;
  std::optional<OriginId> by_stray_statement(const Divergence& divergence) const;
  std::optional<OriginId> by_difference(const Divergence& divergence, Row::Match match,
                                        bool recent_only) const;
  std::optional<OriginId> by_place(CodeAddress at, std::optional<CodeAddress> culprit) const;
  std::optional<OriginId> by_last_branch(const Divergence& divergence, std::size_t before) const;
  std::optional<OriginId> by_routine(CodeAddress within, std::size_t near) const;

  std::optional<std::size_t> first_lost_value(const Divergence& divergence) const;
  std::optional<OriginId> last_call_of(const Routine& function, const Divergence& divergence) const;
  bool differs_itself(OriginId use) const;
  bool yields_a_value(CodeAddress ours) const;
  bool branches(OriginId use) const;
  bool is_permuted(OriginId use) const;
  bool is_replaced_throughout(OriginId use) const;
  bool is_same_operation(const Row& row) const;
  bool is_habit(std::size_t row) const;
  std::pair<std::size_t, std::size_t> rows_of(CodeRange code) const;
  Rows differences_in(OriginId use, Row::Match match) const;
  OriginId template_of_row(std::size_t row) const;
  OriginId template_of_difference(std::size_t row) const;
  std::optional<OriginId> template_that_reorders(std::size_t row) const;
  Suspect describe(OriginId use) const;

  const Program& ours_;
  const Program& theirs_;
  Outline outline_;
  Alignment alignment_;
  // For each row, the last of our instructions at or before it; the first, for rows before that.
  std::vector<CodeAddress> anchors_;
};

}  // namespace pauta::lab
