// Judges another compiler's translation of a program against pauta's: runs both, and names the
// statement and the template where the other first goes wrong.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lab/blame.h"
#include "lab/load.h"
#include "support/limits.h"

namespace pauta::lab {

struct CompareOptions {
  std::uint64_t max_steps = limits::watched_steps;
  // Without a call, each function of a BPL program is tried on several.
  RunOptions run;
};

struct Discrepancy {
  enum class Kind { wrong_output, bad_code, crash, hang, accepts_invalid };

  Kind kind = Kind::wrong_output;
  // What went wrong, in a sentence.
  std::string message;
  // What `check` says about the code, or the fault that ended its run.
  std::optional<Diagnostic> evidence;
  std::optional<Suspect> suspect;
  // The run that showed it: its call, the input that it read, and both outputs.
  std::string call;
  std::string input;
  std::string expected;
  std::string actual;
};

// As JSON has it: "wrong-output".
std::string_view name_of(Discrepancy::Kind kind);

struct Comparison {
  // The source program.
  Source source;
  // How many runs were compared.
  std::size_t runs = 0;
  // The first, or for BPL the first in each function.
  std::vector<Discrepancy> discrepancies;
  // The options didn't fit the program; the diagnostics say how.
  bool refused = false;
};

struct Translation {
  std::string name;
  std::string_view bytes;
};

// `ours` is a source program that load() was given, with or without errors. `input` must keep its
// history. What stood in the way of a full comparison is added to `diagnostics`.
Comparison compare(const Loaded& ours, const Translation& theirs, Input& input,
                   const CompareOptions& options, Diagnostics& diagnostics);

}  // namespace pauta::lab
