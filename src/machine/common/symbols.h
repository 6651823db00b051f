// The names, types and layout of a program's data, in terms that all machines share. A compiler
// fills this in whole; a reader, with what the directives and labels say. Sizes and offsets are in
// the machine's own unit: bytes, or TAM's words.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "machine/common/origins.h"

namespace pauta {

using DataTypeId = std::uint32_t;

struct DataField {
  std::string name;
  DataTypeId type = 0;
  int offset = 0;
};

struct DataType {
  enum class Kind { character, integer, real, boolean, address, closure, array, record };

  Kind kind = Kind::integer;
  // As the source spells it. It may be empty for an array or record, which is then shown by parts.
  std::string name;
  int size = 0;
  int length = 0;  // of an array; 0 if unknown
  DataTypeId element = 0;
  std::vector<DataField> fields;
};

// The instructions [begin, end).
struct CodeRange {
  CodeAddress begin = 0;
  CodeAddress end = UINT32_MAX;

  bool contains(CodeAddress address) const { return address >= begin && address < end; }
};

// Words that templates keep on the stack for themselves, such as the bound of a loop.
struct HiddenWords {
  int count = 0;
  // The innermost use that keeps some.
  OriginId keeper = no_origin;
};

struct Variable {
  std::string name;
  DataTypeId type = 0;
  // A global's address; otherwise the distance from the frame's base.
  int offset = 0;
  Span declaration;
  // Where it exists. Triangle's `let` gives one place to several variables in turn.
  CodeRange scope;
  // The place holds the address of a value of `type`.
  bool by_reference = false;
  // If not empty, the variable lives in this register and `offset` means nothing.
  std::string home_register;
  // For a reference on a machine that knows addresses from integers, the type of that address.
  std::optional<DataTypeId> reference_type;
  // Those that lie below it in its frame, which a compiler must count to find its place.
  HiddenWords hidden;

  // The type of what its place holds.
  DataTypeId held_type() const { return reference_type.value_or(type); }
};

struct Routine {
  std::string name;
  Span declaration;
  // It starts at the entry, and takes in the routines nested within.
  CodeRange code;
  std::vector<Variable> parameters;
  std::vector<Variable> locals;
  std::optional<DataTypeId> result;
  // The index of the routine that this one is declared in, if any.
  std::optional<std::size_t> parent;
};

// Lets the monitor speak of `v[10]` where the machine sees only a sum.
struct Indexing {
  // Just before this instruction runs, the index is on top of the stack.
  CodeAddress index_ready = 0;
  int length = 0;
  Span array;
  Span whole;
};

struct Symbols {
  std::vector<DataType> types;
  std::vector<Variable> globals;
  // Both in the order of their code.
  std::vector<Routine> routines;
  std::vector<Indexing> indexings;

  DataTypeId add(DataType type);
  // The innermost routine around an instruction, or null.
  const Routine* routine_at(CodeAddress address) const;
};

}  // namespace pauta
