// Variables by name, and their values as the source would write them, at one moment of a run.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "machine/common/program.h"

namespace pauta::lab {

// A variable, or an element or field of one. It names the same thing at any step of its life.
struct Reference {
  const Variable* variable = nullptr;
  // For a local or a parameter, its routine, and the number of calls in progress in its frame.
  const Routine* routine = nullptr;
  std::size_t depth = 0;
  int offset = 0;
  DataTypeId type = 0;
};

// An element or a field.
struct Member {
  // "[3]" or ".x".
  std::string selector;
  Reference reference;
};

class Inspector {
 public:
  // Names are looked up from the innermost frame, or from the one so many calls further out.
  Inspector(const Program& program, const Monitor& machine, std::size_t frame = 0)
      : program_(program), machine_(machine), frame_(frame) {}

  // Looks the name up as the source would at the next instruction. If it isn't visible there, this
  // looks in the routines that made the calls.
  std::optional<Reference> find(std::string_view name) const;
  // The variables that exist in frames()[frame], parameters first; or the globals.
  std::vector<Reference> variables_of(const std::vector<Frame>& frames,
                                      std::optional<std::size_t> frame) const;

  const DataType& type_of(const Reference& reference) const {
    return program_.symbols.types[reference.type];
  }
  bool is_simple(const Reference& reference) const;
  // The first `most` of them. An array of unknown length has as many as can be read.
  std::vector<Member> members_of(const Reference& reference, std::size_t most) const;
  Reference element_of(const Reference& array, int index) const;

  // Nothing if it doesn't exist now. Only the depth of its frame is checked, which is quick; see
  // is_alive().
  std::optional<DataAddress> address_of(const Reference& reference) const;
  bool is_alive(const Reference& reference) const;
  // The cell of each simple value in it, in order.
  void read(const Reference& reference, std::vector<Cell>& cells) const;

  // A large value is cut short.
  std::string text_of(const Reference& reference) const;

  const Monitor& machine() const { return machine_; }

 private:
  void append_text(const Reference& reference, std::string& text) const;
  std::optional<std::size_t> enclosing_frame(const std::vector<Frame>& frames,
                                             std::size_t frame) const;

  const Program& program_;
  const Monitor& machine_;
  std::size_t frame_;
};

// "unset", "-3", "'a'", "2.5", "true".
std::string text_of(const std::optional<Cell>& cell, DataType::Kind kind);
float real_of(const Cell& cell);

}  // namespace pauta::lab
