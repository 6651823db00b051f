#include "machine/mapl/tokens.h"

#include <fmt/core.h>

#include <cmath>

#include "machine/mapl/instructions.h"
#include "machine/mapl/reals.h"

namespace pauta::mapl {

Tokens::Tokens(const Source& source, Diagnostics& diagnostics)
    : scanner_(source), diagnostics_(diagnostics), next_(scan()) {}

bool Tokens::at_word(std::string_view word) const {
  return at(Token::Kind::name) && next_.text.size() == word.size() && to_lower(next_.text) == word;
}

Token Tokens::take() {
  const Token taken = next_;
  last_ = taken.span;
  next_ = scan();
  return taken;
}

bool Tokens::accept(char symbol) {
  if (!at(symbol)) return false;
  take();
  return true;
}

bool Tokens::expect(char symbol, std::string_view what) {
  if (accept(symbol)) return true;
  report_expected(what);
  return false;
}

std::optional<Token> Tokens::expect_name(std::string_view what) {
  // A mnemonic that starts a line is the next instruction, not a bad name.
  if (!at(Token::Kind::name) || (next_.starts_line && is_reserved(next_.text))) {
    report_expected(what);
    return std::nullopt;
  }
  const Token name = take();
  return check_name(name) ? std::optional(name) : std::nullopt;
}

bool Tokens::check_name(const Token& name) {
  if (!is_reserved(name.text)) return true;
  diagnostics_.error(
      "reserved-name"_code, name.span,
      fmt::format("'{}' is reserved in MAPL, so TextVM refuses it as a name", name.text),
      fmt::format("rename it, say to '{}_'", name.text));
  return false;
}

std::optional<int> Tokens::expect_integer(std::string_view what, int least, int most) {
  if (!at(Token::Kind::integer)) {
    report_expected(what, at('+') ? "MAPL's numbers take no '+'" : "");
    return std::nullopt;
  }
  const Token number = take();
  const std::optional<std::int64_t> value = parse_integer(number.text);
  if (value && *value >= least && *value <= most) return static_cast<int>(*value);
  diagnostics_.error("operand-range"_code, number.span,
                     fmt::format("{} is out of range: {} is from {} to {}", excerpt(number.text),
                                 what, least, most),
                     value == least - 1 && least == -most
                         ? fmt::format("push {} and subtract 1", least)
                     : most == 255    ? "pushi takes larger integers"
                     : least == -most ? "only a real is larger; pushf takes one"
                                      : "");
  return std::nullopt;
}

std::optional<float> Tokens::expect_real() {
  if (!at(Token::Kind::integer) && !at(Token::Kind::real)) {
    report_expected("a real number", at('+') ? "MAPL's numbers take no '+'" : "");
    return std::nullopt;
  }
  const Token number = take();
  const std::optional<float> value = parse_real(number.text);
  const bool exponent = number.text.find_first_of("eE") != std::string_view::npos;
  const bool leading_dot = number.text.starts_with('.') || number.text.starts_with("-.");
  if (!exponent && !leading_dot) {
    // Only a warning, since a right compiler has no other literal for an infinite constant.
    if (value && std::isinf(*value)) {
      diagnostics_.warning("textvm-text"_code, number.span,
                           "TextVM refuses this file: the number is too large for a real");
    }
    return value;
  }
  diagnostics_.error("real-format"_code, number.span,
                     fmt::format("TextVM refuses a real {}",
                                 exponent ? "with an exponent" : "that starts with a dot"),
                     "in the code, write " + real_literal(value.value_or(0)));
  return std::nullopt;
}

void Tokens::report_expected(std::string_view what, std::string hint) {
  if (at(Token::Kind::invalid)) return;
  if (next_.starts_line || at(Token::Kind::end)) {
    diagnostics_.error("syntax"_code, last_, fmt::format("expected {} after this", what),
                       std::move(hint));
  } else {
    diagnostics_.error("syntax"_code, next_.span,
                       fmt::format("expected {}, but found '{}'", what, excerpt(next_.text)),
                       std::move(hint));
  }
}

void Tokens::recover() {
  if (next_.starts_line || at(Token::Kind::end)) return;
  scanner_.skip_line();
  take();
}

Token Tokens::scan() {
  Token token;
  token.starts_line = scanner_.offset() == 0;
  for (;;) {
    scanner_.skip_blanks();
    if (scanner_.peek() == '\'') scanner_.skip_line();
    if (!scanner_.accept('\n')) break;
    token.starts_line = true;
  }
  const std::uint32_t begin = scanner_.offset();
  const char first = scanner_.peek();
  const std::uint32_t after_sign = first == '-' ? 1 : 0;
  if (scanner_.at_end()) {
    token.kind = Token::Kind::end;
  } else if (is_name_start(first) || scanner_.at_accented_letter()) {
    token.kind = Token::Kind::name;
    scan_name();
  } else if (scanner_.accept('#')) {
    token.kind = Token::Kind::directive;
    scan_name();
  } else if (is_digit(scanner_.peek(after_sign + (scanner_.peek(after_sign) == '.' ? 1 : 0)))) {
    token.kind = scan_number();
  } else if (first == '"') {
    token.kind = scan_string();
  } else if (first > ' ' && first <= '~') {
    token.kind = Token::Kind::symbol;
    scanner_.advance();
  } else {
    token.kind = Token::Kind::invalid;
    scanner_.take_stray_character(diagnostics_);
    scanner_.skip_line();
  }
  token.text = scanner_.text_from(begin);
  token.span = scanner_.span_from(begin);
  return token;
}

void Tokens::scan_name() {
  scanner_.take_while(is_name_part);
  while (scanner_.at_accented_letter()) {
    scanner_.take_character();
    scanner_.take_while(is_name_part);
  }
}

// Takes the forms that TextVM refuses too, so that expect_real() can say what is wrong with them.
Token::Kind Tokens::scan_number() {
  scanner_.accept('-');
  scanner_.take_while(is_digit);
  bool real = scanner_.accept('.');
  scanner_.take_while(is_digit);
  const std::uint32_t exponent = scanner_.peek(1) == '-' || scanner_.peek(1) == '+' ? 2 : 1;
  if (to_lower(scanner_.peek()) == 'e' && is_digit(scanner_.peek(exponent))) {
    real = true;
    scanner_.advance(exponent);
    scanner_.take_while(is_digit);
  }
  return real ? Token::Kind::real : Token::Kind::integer;
}

Token::Kind Tokens::scan_string() {
  const std::uint32_t begin = scanner_.offset();
  scanner_.advance();
  scanner_.take_while([](char c) { return c != '"' && c != '\n'; });
  if (scanner_.accept('"')) return Token::Kind::string;
  diagnostics_.error("syntax"_code, scanner_.span_from(begin), "the closing '\"' is missing");
  return Token::Kind::invalid;
}

}  // namespace pauta::mapl
