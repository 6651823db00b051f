// One thing that is wrong with another compiler's translation: how it shows, and what causes it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "machine/common/origins.h"
#include "support/diagnostics.h"

namespace pauta::lab {

// One line of our instructions beside theirs. Either may be empty.
struct SideBySide {
  std::string ours;
  std::string theirs;
  // In their file; 0 if `theirs` is empty.
  int their_line = 0;
  // It is part of the repair.
  bool differs = false;
  std::optional<CodeAddress> our_address;
};

struct Suspect {
  // As the course names it: "value[[Arithmetic]]".
  std::string name;
  Span span;
  Span statement;
  std::vector<SideBySide> code;
  // The template around it, if that might as well have made the mistake for all that this program
  // shows. Another program with the same construct elsewhere would decide.
  std::string alternative;
  // If that one may have asked for the wrong code: the finding's cause and explanation then.
  std::string alternative_cause, alternative_explanation;
};

// A compiler converts, picks suffixes and finds addresses in one place, for all of its templates. A
// mistake there shows in each of them.
struct SharedMistake {
  // The same in every template; empty if the mistake is of no such kind.
  std::string key;
  // If not, the template may have made it alone.
  bool is_sure = false;
};

struct Discrepancy {
  enum class Kind { wrong_output, bad_code, crash, hang, accepts_invalid, rejects_valid };
  enum class Group {
    code,
    front_end,
    textvm,     // true to the template, but TextVM won't load it
    inherited,  // a known bug of the edition that the student was given
  };

  Kind kind = Kind::wrong_output;
  // The symptom, in a sentence.
  std::string message;
  // What `check` says about the code, or the fault that ended its run.
  std::optional<Diagnostic> evidence;
  // Nothing, where the experiments don't decide.
  std::optional<Suspect> suspect;
  Group group = Group::code;
  // The cause, in a sentence.
  std::string explanation;
  // The template and the repair, without the names and numbers of this program, so that one bug has
  // one key in every program: "value[[Comparison]]: le where the template has lt".
  std::string cause;
  // The parts of the source that the cause needs.
  std::vector<Span> uses;
  // The run that showed it: its call, the input that it read, and both outputs.
  std::string call;
  std::string input;
  std::string expected;
  std::string actual;
  // That run was of their code with the other findings repaired.
  bool is_isolated = false;
  // It lies in how the code is written, and the code was judged with that put right.
  bool is_about_text = false;
  // The number of a primitive that the code calls, and that neither machine nor course has.
  std::optional<int> unknown_primitive;
  SharedMistake shared;
  // A variable is in the wrong place, which any template before it may have brought about.
  bool is_about_layout = false;
};

// As JSON has them: "wrong-output", "front-end".
std::string_view name_of(Discrepancy::Kind kind);
std::string_view name_of(Discrepancy::Group group);

// For what `check` finds in their code, and for an error that keeps it from loading.
Discrepancy bad_code(const Diagnostic& evidence);
Discrepancy unloadable(const Diagnostic& error);

}  // namespace pauta::lab
