#include "lang/bpl/line.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "lang/common/wording.h"

namespace pauta::bpl {
namespace {

bool is_number(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

std::optional<Kind> kind_of(std::string_view word) {
  constexpr std::string_view prefixes[] = {"ci", "vi", "vr", "va", "pi", "pa"};
  const auto* prefix = std::find(std::begin(prefixes), std::end(prefixes), word.substr(0, 2));
  if (prefix == std::end(prefixes)) return std::nullopt;
  const bool is_signed = word.starts_with("ci-") || word.starts_with("ci+");
  if (!is_number(word.substr(is_signed ? 3 : 2))) return std::nullopt;
  return static_cast<Kind>(prefix - prefixes);
}

}  // namespace

Line::Line(const Source& source, int number, const Course& course, Diagnostics& diagnostics)
    : source_(&source),
      course_(&course),
      diagnostics_(&diagnostics),
      in_(source, source.line_span(number)) {
  advance();
  taken_ = {word_.begin, word_.begin};
}

void Line::advance() {
  taken_.end = word_.end;
  in_.skip_blanks();
  const std::uint32_t begin = in_.offset();
  if (!in_.at_end() && in_.peek() != '#') {
    if (!in_.accept("ci-")) in_.accept("ci+");
    if (in_.take_while(is_name_part).empty() && in_.offset() == begin) in_.take_character();
  }
  word_ = in_.span_from(begin);
}

bool Line::accept(std::string_view word) {
  if (failed_ || !at(word)) return false;
  advance();
  return true;
}

void Line::expect(std::string_view word) {
  if (!accept(word)) fail(fmt::format("'{}'", word));
}

void Line::expect_end() {
  if (peek().empty()) return;
  fail("the end of the line", peek() == ";" ? "a line holds one command, with no ';'"
                              : std::string_view("+-*/").find(peek()) != std::string_view::npos
                                  ? "a line holds at most one operation"
                                  : "");
}

bool Line::at_term() const { return !failed_ && kind_of(peek()); }

Term Line::term(std::string_view what) {
  const Span span = word_;
  const std::optional<Kind> kind = kind_of(peek());
  if (kind && !failed_) return {*kind, take_number(peek().starts_with("ci+") ? 3 : 2), span};
  fail(what, is_number(peek()) ? fmt::format("a constant is written ci{}", excerpt(peek()))
             : peek() == "-"   ? "a negative constant is written ci-5"
                               : "names are viN, vrN, vaN, piN and paN; constants are ciN");
  return {};
}

Term Line::constant() {
  if (at_term() && !peek().starts_with("ci"))
    fail("a constant", "an index or a size is never a variable; write a constant such as ci3");
  return term("a constant");
}

FunctionName Line::function_name() {
  const Span span = word_;
  if (!failed_ && peek().starts_with('f') && is_number(peek().substr(1))) {
    return {take_number(1), span};
  }
  fail("a function's name, such as f1");
  return {-1, span};
}

std::int32_t Line::take_number(std::size_t letters) {
  const std::int64_t value = parse_integer(peek().substr(letters)).value_or(INT64_MAX);
  if (value < INT32_MIN || value > INT32_MAX) {
    diagnostics_->error("constant-range"_code, word_,
                        fmt::format("the number in '{}' does not fit in 32 bits", excerpt(peek())),
                        fmt::format("integers run from {} to {}", INT32_MIN, INT32_MAX));
  }
  advance();
  return static_cast<std::int32_t>(std::clamp<std::int64_t>(value, INT32_MIN, INT32_MAX));
}

void Line::fail(std::string_view expected, std::string hint) {
  if (std::exchange(failed_, true)) return;
  // A dash in "ci–5" is a word of its own, just after the one that seems wrong.
  for (const std::uint32_t offset : {word_.begin, word_.end}) {
    in_.seek(offset);
    if (in_.at_end() || plain_form_of(in_.peek_character()) == '\0') continue;
    in_.take_stray_character(*diagnostics_);
    return;
  }
  diagnostics_->error(
      "syntax"_code, word_,
      fmt::format("expected {}, but found {}", in_words_of(*course_, std::string(expected)),
                  peek().empty() ? "the end of the line" : "'" + excerpt(peek()) + "'"),
      in_words_of(*course_, std::move(hint)));
}

}  // namespace pauta::bpl
