// Runs two translations side by side until they part. Whatever their layout and order of operands,
// right translations store the same values and print the same text in the same order; the wrong
// instruction has usually run since the last of those on which the two agreed.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "lab/alignment.h"

namespace pauta::lab {

struct Step {
  CodeAddress at = 0;
  // What it yielded or stored.
  std::optional<std::int64_t> value;
};

struct Divergence {
  // Each run's steps since the two last agreed, or as many as are kept. Both are empty if the runs
  // agreed for as long as they were followed.
  std::deque<Step> ours;
  std::deque<Step> theirs;
  // How far their run was followed.
  std::uint64_t their_steps = 0;
  // For each instruction: when it last ran, from 1; 0 if it never did.
  std::vector<std::uint64_t> ours_ran;
  std::vector<std::uint64_t> theirs_ran;
  // For each of their instructions: whether the runs have agreed again after it ran.
  std::vector<bool> vindicated;
};

// A run that is about to begin.
struct Runner {
  Monitor& monitor;
  const Output& output;
};

// Their run is followed for at most `their_steps`.
Divergence find_divergence(const Alignment& alignment, Runner ours, Runner theirs,
                           std::uint64_t their_steps);

}  // namespace pauta::lab
