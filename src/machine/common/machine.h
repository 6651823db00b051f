// A program running on its exact machine, as everything above the machines sees it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "machine/common/origins.h"
#include "support/diagnostics.h"

namespace pauta {

// Why an instruction could not be carried out.
struct Fault {
  Code code;
  std::string message;
  std::string hint;
};

// How a run ended, on any engine.
struct Stop {
  enum class Kind { halted, faulted, out_of_steps };

  Kind kind = Kind::halted;
  Fault fault;
  // The instruction that faulted, or the next one to run.
  CodeAddress at = 0;
  // The call instructions that led there, innermost first.
  std::vector<CodeAddress> calls;
};

struct RunOptions {
  // The size of the data store, if not the program's own.
  std::optional<int> memory;
  // For x86-64, the function and its arguments: "f1 3 [1,2]".
  std::string call;
};

class Machine {
 public:
  virtual ~Machine() = default;

  // Runs at most `steps` more instructions. After out_of_steps it may be called again to go on.
  virtual Stop run(std::uint64_t steps) = 0;
  // The instructions carried out so far.
  virtual std::uint64_t steps() const = 0;
};

}  // namespace pauta
