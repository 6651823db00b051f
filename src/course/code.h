// The code template of a construct, as its file has it. Which instructions and code functions exist
// is for the language to say.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "course/pattern.h"

namespace pauta {

struct CodeItem {
  enum class Kind {
    instruction,  // jz done
    label,        // done:
    function,     // value[[test]]
    bind,         // bind i, or: bind i in test
    each,         // each h {
    unless,       // unless h {
  };

  Kind kind = Kind::instruction;
  // An instruction without its label, a label's name, or a code function's.
  std::string text;
  // The hole that it names, if any.
  std::size_t hole = no_index;
  // For a jump, the item that places its label.
  std::size_t label = no_index;
  // For `each` and `unless`, the item after their braces.
  std::size_t end = 0;
  // The `each` or `unless` around it, if any.
  std::size_t parent = no_index;
  Span span;
  // For `bind`, the holes of expressions that see the name, as those of statements always do.
  std::vector<std::size_t> seen_in;
};

using ConstructCode = std::vector<CodeItem>;

// Nothing, with an error, if the code names a hole or a label that it cannot have at that point.
std::optional<ConstructCode> read_code(const FileText& written, const Pattern& pattern,
                                       Diagnostics& diagnostics);

}  // namespace pauta
