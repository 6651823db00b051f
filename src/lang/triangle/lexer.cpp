#include "lang/triangle/lexer.h"

#include <fmt/core.h>

#include <utility>

#include "machine/tam/instructions.h"

namespace pauta::triangle {
namespace {

bool is_operator_character(char c) {
  return std::string_view("+-*/=<>\\&@%^?").find(c) != std::string_view::npos;
}

}  // namespace

Token Lexer::next() {
  const std::uint32_t previous_end = in_.offset();
  Token token;
  token.starts_line = skip_space_and_comments();
  // Whatever is missing after an unclosed comment is missing because of it.
  if (std::exchange(has_lost_its_end_, false))
    return {TokenKind::invalid, {previous_end, previous_end}};
  if (in_.at_end()) return {TokenKind::end_of_file, {previous_end, previous_end}};
  const std::uint32_t begin = in_.offset();
  token.kind = scan(token.value);
  token.span = in_.span_from(begin);
  return token;
}

// True if it passed a line end.
bool Lexer::skip_space_and_comments() {
  const std::uint32_t begin = in_.offset();
  do {
    in_.skip_space();
  } while (skip_comment());
  return begin == 0 || in_.text_from(begin).find('\n') != std::string_view::npos;
}

bool Lexer::skip_comment() {
  const std::uint32_t begin = in_.offset();
  if (in_.peek() == '!' || (words_.has_more_comments && in_.peek() == '#')) {
    in_.skip_line();
    return true;
  }
  if (!words_.has_more_comments || !in_.accept('$')) return false;
  if (!in_.skip_past("$")) {
    diagnostics_.error("unclosed-comment"_code, Span{begin, begin + 1}, "this comment never ends",
                       "close it with another $");
    has_lost_its_end_ = true;
  }
  return true;
}

// An operator, a punctuation mark or one of the course's symbols, whichever is the longest.
std::optional<TokenKind> Lexer::symbol() {
  const std::uint32_t begin = in_.offset();
  const auto added = static_cast<std::uint32_t>(words_.added_symbol_at(in_.rest()));
  std::optional<TokenKind> kind;
  if (!in_.take_while(is_operator_character).empty()) {
    kind = TokenKind::operator_;
  } else if (in_.accept(":=")) {
    kind = TokenKind::becomes;
  } else if (kind = words_.kind_of(in_.rest().substr(0, 1)); kind) {
    in_.advance();
  }
  if (added == 0 || begin + added < in_.offset()) return kind;
  in_.seek(begin + added);
  return TokenKind::added;
}

TokenKind Lexer::scan(std::int32_t& value) {
  const std::uint32_t begin = in_.offset();
  if (is_name_start(in_.peek()) || in_.at_accented_letter()) return word();
  if (is_digit(in_.peek())) return integer(value);
  if (const std::optional<TokenKind> kind = symbol()) return *kind;
  if (in_.accept('\'')) return character(begin, value);
  if (in_.peek() == '"') return string();
  const char plain = in_.take_stray_character(diagnostics_);
  if (plain == '\'') return character(begin, value);
  return plain == '~' ? TokenKind::is : TokenKind::invalid;
}

TokenKind Lexer::word() {
  const std::uint32_t begin = in_.offset();
  const std::string_view ascii = in_.take_while(is_name_part);
  in_.take_accented_name(begin, diagnostics_);
  if (const std::optional<TokenKind> kind = words_.kind_of(in_.text_from(begin))) return *kind;
  if (ascii.find('_') != std::string_view::npos) {
    diagnostics_.error("underscore"_code, in_.span_from(begin),
                       fmt::format("the name '{}' has an underscore", excerpt(ascii)),
                       "a name is a letter, then letters and digits");
  }
  return TokenKind::name;
}

TokenKind Lexer::integer(std::int32_t& value) {
  const std::uint32_t begin = in_.offset();
  const std::string_view digits = in_.take_while(is_digit);
  const std::int64_t parsed = parse_integer(digits).value_or(INT64_MAX);
  value = parsed <= tam::maxint ? static_cast<std::int32_t>(parsed) : 1;
  if (parsed > tam::maxint) {
    diagnostics_.error(
        "integer-range"_code, in_.span_from(begin),
        fmt::format("{} is larger than maxint, which is {}", excerpt(digits), tam::maxint));
  }
  return TokenKind::integer;
}

// After the opening quote.
TokenKind Lexer::character(std::uint32_t begin, std::int32_t& value) {
  const std::uint32_t content = in_.offset();
  if (!in_.at_end()) value = static_cast<std::int32_t>(in_.take_character());
  if (in_.accept('\'')) return TokenKind::character;
  if (!in_.at_end() && plain_form_of(in_.peek_character()) == '\'') {
    // One message is enough for a pair of curly quotes.
    if (content - begin == 1) {
      in_.take_stray_character(diagnostics_);
    } else {
      in_.take_character();
    }
    return TokenKind::character;
  }
  in_.seek(content);
  in_.take_while([](char c) { return c != '\'' && c != '\n'; });
  const bool closed = in_.accept('\'');
  diagnostics_.error("character-literal"_code, in_.span_from(begin),
                     closed ? "a character literal holds exactly one character"
                            : "this character literal has no closing quote",
                     value == '\\'
                         ? "there are no escapes: puteol() ends a line, and chr(9) is a tab"
                     : closed ? "for text, write an array: ['h', 'i']"
                              : "");
  return closed ? TokenKind::character : TokenKind::invalid;
}

TokenKind Lexer::string() {
  const std::uint32_t begin = in_.offset();
  in_.advance();
  in_.take_while([](char c) { return c != '"' && c != '\n'; });
  in_.accept('"');
  diagnostics_.error("character-literal"_code, in_.span_from(begin), "Triangle has no strings",
                     "write a character as 'h', and text as an array: ['h', 'i']");
  return TokenKind::invalid;
}

}  // namespace pauta::triangle
