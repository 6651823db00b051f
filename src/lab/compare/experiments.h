// Runs another compiler's code with some repairs made, to see whether it is then right. The number
// of experiments and their work are bounded.
#pragma once

#include <map>
#include <set>

#include "lab/compare/repairs.h"
#include "lab/compare/trial.h"

namespace pauta::lab {

class Experiments {
 public:
  // Their code failed `trials` within `steps` each, or else `check` finds something in it. What
  // `check` calls by the `excused` codes is not held against any program.
  Experiments(const Loaded& ours, const Alignment& alignment, const Repairs& repairs,
              std::vector<Trial> trials, std::uint64_t steps, std::set<std::string_view> excused)
      : ours_(ours),
        alignment_(alignment),
        repairs_(repairs),
        trials_(std::move(trials)),
        horizon_(std::max<std::uint64_t>(4 * steps, 500'000)),
        excused_(std::move(excused)) {}

  // What is still wrong. The evidence is about the repaired program's own text, unless that has an
  // instruction of theirs that doesn't load.
  std::optional<Discrepancy> symptom_with(const Repairs::Choice& choice);
  // False once the experiments are used up.
  bool passes(const Repairs::Choice& choice);
  bool are_used_up() const;
  // Whether the last program that was tried failed to load.
  bool last_was_refused() const { return refused_; }

 private:
  const Loaded& ours_;
  const Alignment& alignment_;
  const Repairs& repairs_;
  std::vector<Trial> trials_;
  // A run that gets this far without a symptom has got past theirs.
  std::uint64_t horizon_;
  std::set<std::string_view> excused_;
  std::map<std::vector<bool>, bool> known_;
  int count_ = 0;
  // In steps of a machine, or in what takes as long.
  std::uint64_t work_ = 0;
  bool refused_ = false;
};

}  // namespace pauta::lab
