// What an instruction does, without the spelling, labels and registers in which two right
// translations may differ. `compare` lines programs up by it.
#pragma once

#include <optional>
#include <string>

#include "machine/common/origins.h"

namespace pauta {

struct Gist {
  enum class Role {
    other,
    result,  // it yields a value
    load,    // it yields a variable's value
    store,   // it stores a value, as any translation must at this point
    branch,  // it may or may not jump
  };

  std::string operation;
  std::string operand;
  Role role = Role::other;
  // Where the variable that it names lies, which depends on the layout; empty if it names none.
  std::string place;
  // A number from the source program, on a machine whose functions are tried on made-up arguments.
  std::optional<std::int64_t> constant;
  // Of a jump or a call.
  std::optional<CodeAddress> target;
};

}  // namespace pauta
