// What pauta tells a user about their program: a place, a cause and, where there is one, the fix.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/source.h"

namespace pauta {

enum class Severity { note, warning, error };

std::string_view name_of(Severity severity);

// A diagnostic's stable name. It is always written as a literal with the suffix below, so that a
// test can find every code and demand its entry in the manual.
struct Code {
  std::string_view name;

  friend bool operator==(Code a, Code b) { return a.name == b.name; }
};

constexpr Code operator""_code(const char* name, std::size_t size) { return {{name, size}}; }

// A span of a file or, without a span, the file as a whole.
struct SourceLocation {
  Source source;
  std::optional<Span> span;

  // Line 1, column 1 for a whole file.
  Position position() const { return source.position(span ? span->begin : 0); }
};

struct Diagnostic {
  Severity severity = Severity::error;
  Code code;
  SourceLocation place;
  std::string message;
  // The fix; it is shown beside the carets.
  std::string hint;
  // Further lines, such as the calls that led to a fault.
  std::vector<std::string> notes;
  // One of pauta's limits was reached, which says nothing against the program.
  bool limit = false;
  // The flags with which this would be no error, if there are any: "--with for".
  std::string needs;
};

// Collects the diagnostics of one job. It keeps the first hundred of each severity, and says so
// when there were more.
class Diagnostics {
 public:
  Diagnostics() = default;
  explicit Diagnostics(Source source) : source_(std::move(source)) {}

  // The file that the spans given from now on refer to.
  void set_source(Source source) { source_ = std::move(source); }
  const Source& source() const { return source_; }

  void error(Code code, std::optional<Span> span, std::string message, std::string hint = {});
  void warning(Code code, std::optional<Span> span, std::string message, std::string hint = {});
  void note(Code code, std::optional<Span> span, std::string message, std::string hint = {});
  // An error that ends the job, because one of pauta's limits was reached.
  void limit(Code code, std::optional<Span> span, std::string message, std::string hint = {});
  void add(Diagnostic diagnostic);

  // `old` must be one of all().
  void replace(const Diagnostic& old, Diagnostic changed) {
    all_[static_cast<std::size_t>(&old - all_.data())] = std::move(changed);
  }

  // Orders by place, so that the phases' messages read as one pass over the file.
  void sort();

  const std::vector<Diagnostic>& all() const { return all_; }
  std::size_t count(Severity severity) const { return counts_[static_cast<int>(severity)]; }
  bool has_errors() const { return count(Severity::error) > 0; }
  bool reached_limit() const { return reached_limit_; }
  // No further error will be shown, so a phase may as well stop.
  bool full() const { return reached_limit_ || overflowed(Severity::error); }
  // There were more of this severity than are kept.
  bool overflowed(Severity severity) const;

 private:
  Source source_;
  std::vector<Diagnostic> all_;
  std::size_t counts_[3] = {};
  bool reached_limit_ = false;
};

}  // namespace pauta
