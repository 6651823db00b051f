// The debugger's commands as text: a line in, its answer out.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lab/debug/debugger.h"
#include "machine/machines.h"

namespace pauta::lab {

class Shell {
 public:
  struct Answer {
    std::string text;
    // The command was wrong, and the text says how.
    bool failed = false;
  };

  // `claimed` is the text of the file that the code's #source names, if that could be read.
  Shell(Debugger& debugger, const MachineKind& machine, std::optional<Source> claimed)
      : debugger_(debugger), machine_(machine), claimed_(std::move(claimed)) {}

  Answer execute(std::string_view line);
  // The line that is about to run.
  std::string position() const;
  bool has_quit() const { return quit_; }

 private:
  struct Verb;
  // A line, and its routine if that is what the user named.
  struct Location {
    int line = 0;
    const Routine* routine = nullptr;
    std::string mistake;
  };

  static std::span<const Verb> verbs();
  static std::vector<const Verb*> verbs_called(std::string_view word);
  static Answer refuse_word(std::string_view word, const std::vector<const Verb*>& meant);
  static Answer complaint(const std::string& why) { return {why + "\n", true}; }
  static std::optional<int> positive(std::string_view text);

  template <Motion motion>
  Answer move(std::string_view count);
  Answer go_to_finding(std::string_view number);
  Answer set_breakpoint(std::string_view argument);
  Answer watch(std::string_view expression);
  Answer remove(std::string_view what);
  Answer print(std::string_view expression);
  Answer who(std::string_view expression);
  Answer frames(std::string_view);
  Answer choose_frame(std::string_view number);
  Answer up(std::string_view count);
  Answer down(std::string_view count);
  Answer memory(std::string_view);
  Answer findings(std::string_view);
  Answer list(std::string_view where);
  Answer info(std::string_view what);
  Answer output(std::string_view);
  Answer help(std::string_view word);
  Answer quit(std::string_view);

  Location locate(std::string_view where) const;
  Answer list_points() const;
  Answer pass_frames(std::string_view count, std::int64_t direction);
  std::string heading_of(const std::vector<Frame>& all, std::size_t frame) const;
  Answer variables(bool parameters);
  const std::vector<Finding>& all_findings();
  std::string news();
  std::string account_of(const Arrival& arrival) const;
  std::string where(CodeAddress at) const;
  const Source* source() const;
  std::string quote(int line) const;

  Debugger& debugger_;
  const MachineKind& machine_;
  std::optional<Source> claimed_;
  // How much of the output, and how many findings, the user has been shown.
  std::size_t output_shown_ = 0;
  std::size_t findings_shown_ = 0;
  int points_made_ = 0;
  // The frame in which names are looked up. Any motion goes back to the innermost, which is 0.
  std::size_t frame_ = 0;
  // The last line that `list` showed, if that was the last command.
  int listed_to_ = 0;
  bool quit_ = false;
};

}  // namespace pauta::lab
