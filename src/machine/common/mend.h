// Changes to a text of machine code that get it past an error of its reader, so that the rest of it
// can still be compared. They keep every line's number.
#pragma once

#include <string>
#include <vector>

#include "support/diagnostics.h"

namespace pauta {

struct Mend {
  // An error may follow from one of an earlier kind, so they are mended in this order.
  enum class Kind {
    spelling,     // the meaning is plain, and only the original machine's loader refuses it
    directive,    // it is taken out
    prose,        // the line isn't code at all, and is taken out
    instruction,  // an idle one takes its place
    label,        // it is missing or repeated, and the jumps to it mean nothing
    none,
  };
  struct Edit {
    Span span;
    std::string text;
  };

  Kind kind = Kind::none;
  std::vector<Edit> edits;
  // The directive that the error is in, in its usual spelling: "#global".
  std::string directive;
  // The name that the error or its directive is about.
  std::string name;
};

// The line of an error, after its labels.
Span statement_around(const Source& text, Span error);

// For a line that is no directive. `is_mnemonic` is asked about words in lower case.
Mend mend_line(const Source& text, Span error, bool (*is_mnemonic)(std::string_view),
               std::string_view idle_instruction);
// These take the span of the label's name.
Mend mend_repeated_label(const Source& text, Span name);
Mend mend_missing_label(const Source& text, Span name);

}  // namespace pauta
