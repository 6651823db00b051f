// One line of BPL, a word at a time. After its first error, a line reports no more.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "course/course.h"
#include "lang/bpl/tree.h"
#include "support/scanner.h"

namespace pauta::bpl {

class Line {
 public:
  Line(const Source& source, int number, const Course& course, Diagnostics& diagnostics);

  // The next word or symbol; empty at the end of the line.
  std::string_view peek() const { return source_->text(word_); }
  Span next_span() const { return word_; }
  // From the first word through the last one taken.
  Span span() const { return taken_; }
  bool failed() const { return failed_; }

  // These take a symbol, or a keyword as plain BPL spells it.
  bool at(std::string_view word) const { return peek() == course_->word(word); }
  bool accept(std::string_view word);
  void expect(std::string_view word);
  void expect_end();
  bool at_term() const;
  // Any name or constant; the checker knows which kinds may stand where.
  Term term(std::string_view what);
  Term constant();
  FunctionName function_name();
  void fail(std::string_view expected, std::string hint = {});
  // Gives up the rest of the line, whose error has been reported.
  void skip() {
    failed_ = true;
    word_.begin = word_.end;
  }

 private:
  void advance();
  std::int32_t take_number(std::size_t letters);

  const Source* source_;
  const Course* course_;
  Diagnostics* diagnostics_;
  Scanner in_;
  Span word_;
  Span taken_;
  bool failed_ = false;
};

}  // namespace pauta::bpl
