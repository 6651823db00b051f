// Reads commands from standard input: at a terminal with editing and history, else plainly.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "support/console.h"

namespace pauta::cli {

class LineEditor {
 public:
  LineEditor();
  ~LineEditor();

  // Without its line end; nothing at the end of the input. Only a terminal is prompted.
  std::optional<std::string> read(const std::string& prompt);

 private:
  struct Editing;

  std::optional<std::string> read_plainly();

  std::unique_ptr<Editing> editing_;
  Input input_;
};

}  // namespace pauta::cli
