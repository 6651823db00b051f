// Collects the assembly that the templates write, and the origin of each instruction.
#pragma once

#include <string>
#include <string_view>

#include "machine/common/origins.h"

namespace pauta::bpl {

class Emitter {
 public:
  Origins::Scope begin(const Template* rule, Span span) { return origins.begin(rule, span); }

  void emit(std::string_view mnemonic, std::string_view first = {}, std::string_view second = {});
  void place(std::string_view label) { text.append(label).append(":\n"); }
  void directive(std::string_view line) { text.append(indent).append(line).append("\n"); }
  void comment(std::string_view line) {
    text.append(indent).append("# ").append(line).append("\n");
  }
  void blank_line() { text += '\n'; }
  CodeAddress here() const { return count_; }

  std::string text;
  Origins origins;

 private:
  static constexpr std::string_view indent = "    ";

  CodeAddress count_ = 0;
};

}  // namespace pauta::bpl
