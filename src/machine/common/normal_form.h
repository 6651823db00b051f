// What an instruction does, without the spelling, labels and layout in which two right translations
// may differ. `compare` lines programs up by it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "machine/common/origins.h"

namespace pauta {

// Where a variable lies, which depends on the layout.
struct Place {
  enum class Area {
    globals,
    frame,
    frame_size,  // no variable, but the room that a routine makes for all its locals
    in_register,
  };

  Area area = Area::frame;
  int offset = 0;
  // The static links that lead to the frame.
  int links = 0;
  // The whole register's name.
  std::string name;
  // How much is read or written there, where that is known.
  int size = 0;
  // The register whose value was saved in this slot, if one was.
  std::string copy_of;

  bool is_at(const Place& other) const {
    return area == other.area && offset == other.offset && name == other.name;
  }
};

struct NormalForm {
  enum class Role {
    other,
    result,  // it yields a value
    load,    // it yields a variable's value
    store,
    call,
    branch,  // it may or may not jump
    jump,
    exit,  // it returns or halts
  };
  // An operand that is the size of something: "the result".
  struct Size {
    std::string_view of;
    int amount = 0;
  };

  // For `ltf`, these are "lt" and "f".
  std::string operation;
  std::string suffix;
  // Apart from the place and the target.
  std::string operand;
  Role role = Role::other;
  std::optional<Place> place;
  std::optional<std::int64_t> constant;
  // Of a jump or a call.
  std::optional<CodeAddress> target;
  std::vector<Size> sizes;
  // On a machine whose stack is typed: how many values it pops, the type of the topmost ("a real"),
  // and the type of what it pushes.
  int operands = 0;
  std::string_view takes, yields;

  // If it calls a primitive routine that neither the machine nor the course has: the number that a
  // course would give it.
  std::optional<int> unknown_primitive;

  bool is_conversion() const { return role == Role::result && operands == 1 && takes != yields; }
  // The suffix counts, and the operand doesn't.
  bool has_operation_of(const NormalForm& other) const {
    return operation == other.operation && suffix == other.suffix;
  }
  // Without the place and the target.
  std::string text() const { return operation + suffix + ' ' + operand; }
};

}  // namespace pauta
