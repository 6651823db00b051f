// What a name stands for. The checker says what kind of thing it is; the layout, where it is kept.
#pragma once

#include <string_view>
#include <variant>

#include "lang/triangle/types.h"
#include "machine/tam/instructions.h"

namespace pauta::triangle {

// A place in a frame. The main program is level 0, and a routine's body is one level deeper than
// its declaration.
struct Address {
  int level = 0;
  tam::Word displacement = 0;
};

// A place in the code, which may not have been reached yet.
struct Label {
  std::size_t index = 0;
};

// Watt and Brown's run-time entities.
struct KnownValue {
  tam::Word value = 0;
};
struct Stored {
  Address address;
};
// A `var` parameter: what is stored is the variable's address.
struct Referenced {
  Address address;
};
struct KnownRoutine {
  int level = 0;
  Label entry;
};
// A routine parameter.
struct Closure {
  Address address;
};
using Storage = std::variant<KnownValue, Stored, Referenced, KnownRoutine, Closure, tam::Primitive>;

struct Entity {
  enum class Kind : std::uint8_t { constant, variable, procedure, function, type };

  Kind kind = Kind::constant;
  bool is_parameter = false;
  bool used = false;
  // A value's type, a function's result, or the type that is named.
  TypeId type = unknown_type;
  SignatureId signature = 0;
  std::string_view name;
  // Empty in the standard environment.
  Span declaration;
  Storage storage;
  // For the name that a construct declares, as `for` does, the name of that construct.
  std::string_view bound_by;

  bool is_routine() const { return kind == Kind::procedure || kind == Kind::function; }
  bool is_standard() const { return declaration.begin == declaration.end; }
};

}  // namespace pauta::triangle
