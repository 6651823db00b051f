// Ctrl-C, for commands that have children to stop and files to remove first.
#pragma once

namespace pauta {

// While one exists, Ctrl-C and its like don't end pauta at once: they stop every command, and
// was_interrupted() tells the caller to wind up. Its destructor then ends pauta by that signal.
class InterruptionScope {
 public:
  InterruptionScope();
  InterruptionScope(const InterruptionScope&) = delete;
  InterruptionScope& operator=(const InterruptionScope&) = delete;
  ~InterruptionScope();
};
bool was_interrupted();

}  // namespace pauta
