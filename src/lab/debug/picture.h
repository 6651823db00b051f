// Memory as a teacher draws it: the globals, and a box for each frame with its names, values,
// offsets and links.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lab/debug/debugger.h"
#include "machine/machines.h"

namespace pauta::lab {

struct MemoryRow {
  enum class Role { variable, link, operand };

  Role role = Role::variable;
  // Empty for an operand, and for what code without symbols keeps in its frame.
  std::string name;
  // An address, an offset such as "BP-2", or a register.
  std::string place;
  std::optional<DataAddress> address;
  std::string value;
  // The instruction that last wrote a simple value.
  std::optional<CodeAddress> writer;
  // The first elements or fields, named "[0]" or ".x".
  std::vector<MemoryRow> members;
  bool has_more_members = false;
  // Of an operand: "int", "real", "address".
  std::string type;
};

struct FrameBox {
  // Empty for the code outside any routine.
  std::string routine;
  Frame frame;
  // In the order in which they were pushed.
  std::vector<MemoryRow> rows;
};

struct Picture {
  std::vector<RegisterValue> registers;
  std::vector<MemoryRow> globals;
  // Innermost first.
  std::vector<FrameBox> frames;
  // The outer frames that were left out of a deep stack.
  std::size_t hidden_frames = 0;
};

Picture draw(const Debugger& debugger, const MachineKind& machine);

}  // namespace pauta::lab
