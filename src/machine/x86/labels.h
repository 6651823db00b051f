// The labels of an assembly file, and which of them are functions.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "machine/x86/program.h"
#include "support/name_table.h"

namespace pauta::x86 {

class Labels {
 public:
  Labels(const Source& source, Diagnostics& diagnostics)
      : source_(source), diagnostics_(diagnostics) {}

  void define(Span name, Address address);
  // A number may label many places: `1b` is the last `1:` before it, and `1f` the next.
  std::optional<Address> address_of(Span use) const;
  void report_undefined(Span use) const;

  void mark_global(Span name) { globals_.intern(source_.text(name)); }
  void mark_called(Span name) { called_.intern(source_.text(name)); }
  // A function runs from a label that is global, called or named as BPL's are, to the next such.
  void add_functions(Program& program) const;

 private:
  struct Label {
    Span name;
    Address address;
  };

  const Source& source_;
  Diagnostics& diagnostics_;
  // In the order of the file.
  std::vector<Label> named_;
  NameTable indices_;
  std::unordered_map<std::string_view, std::vector<Label>> numbered_;
  NameTable globals_;
  NameTable called_;
};

// Whether a name is BPL's for a function: f1, f2...
bool is_function_name(std::string_view name);

}  // namespace pauta::x86
