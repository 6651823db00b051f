#include "lang/oviedo/lexer.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/real_bits.h"

namespace pauta::oviedo {
namespace {

constexpr std::uint32_t largest_integer = 32767;
constexpr std::uint32_t largest_character = 255;

// Stops growing once it is past every limit.
std::uint32_t value_of_digits(std::string_view digits) {
  std::uint32_t value = 0;
  for (const char digit : digits) {
    value = std::min(value * 10 + static_cast<std::uint32_t>(digit - '0'), largest_integer + 1);
  }
  return value;
}

}  // namespace

Lexer::Lexer(const Source& source, Dialect dialect, Names& names, Diagnostics& diagnostics)
    : scanner_(source), dialect_(dialect), names_(names), diagnostics_(diagnostics) {
  const Vocabulary& words = vocabulary_of(dialect);
  reserve("char", TokenKind::kw_char);
  reserve("int", TokenKind::kw_int);
  reserve(words.real, TokenKind::kw_real);
  reserve("struct", TokenKind::kw_struct);
  reserve("if", TokenKind::kw_if);
  reserve("else", TokenKind::kw_else);
  reserve("while", TokenKind::kw_while);
  reserve("return", TokenKind::kw_return);
  reserve(words.read, TokenKind::kw_read);
  reserve(words.write, TokenKind::kw_write);
  switch (dialect) {
    case Dialect::cmm: reserve("void", TokenKind::kw_void); break;
    case Dialect::pmm: reserve("def", TokenKind::kw_def); break;
    case Dialect::dlp:
      reserve("var", TokenKind::kw_var);
      reserve("printsp", TokenKind::kw_printsp);
      reserve("println", TokenKind::kw_println);
      break;
  }
}

void Lexer::reserve(std::string_view word, TokenKind kind) {
  names_.intern(word);
  keywords_.push_back(kind);
}

Token Lexer::next() {
  for (;;) {
    scanner_.skip_space();
    begin_ = scanner_.offset();
    const char c = scanner_.peek();
    if (is_name_start(c)) return word();
    if (is_digit(c) || (c == '.' && is_digit(scanner_.peek(1)))) return number();
    if (scanner_.at_end()) return token(TokenKind::end);
    if (!is_ascii(c)) return scanner_.at_accented_letter() ? word() : stray();
    if ((c == '/' || c == '#' || c == '"') && skip_comment()) continue;
    scanner_.advance();
    return symbol(c);
  }
}

// A comment in another language's style is an error, but still a comment.
bool Lexer::skip_comment() {
  struct Style {
    std::string_view opener;
    std::string_view closer;
    bool pythonic;
  };
  static constexpr Style styles[] = {
      {"//", "", false}, {"/*", "*/", false}, {"#", "", true}, {R"(""")", R"(""")", true}};
  for (const Style& style : styles) {
    if (!scanner_.accept(style.opener)) continue;
    const Span opener = scanner_.span_from(begin_);
    if (style.pythonic != (dialect_ == Dialect::pmm) && !diagnostics_.full()) {
      diagnostics_.error(
          "comment-style"_code, opener,
          fmt::format("{} starts no comment in {}", style.opener, vocabulary_of(dialect_).title),
          style.pythonic ? "write // or /* ... */" : R"(write # or """ ... """)");
    }
    if (style.closer.empty()) {
      scanner_.skip_line();
    } else if (!scanner_.skip_past(style.closer)) {
      diagnostics_.error("unclosed-comment"_code, opener, "this comment never ends",
                         fmt::format("close it with {}", style.closer));
      // Whatever is missing from here on is missing because of the comment.
      names_.doubt(names_.intern("main"));
      swallowed_the_rest_ = true;
    }
    return true;
  }
  return false;
}

Token Lexer::word() {
  scanner_.take_while([](char c) { return is_name_part(c); });
  if (!is_ascii(scanner_.peek())) return accented_word();
  return name_or_keyword();
}

Token Lexer::accented_word() {
  // Only a name's first occurrence is worth a message.
  Diagnostics found(diagnostics_.source());
  scanner_.take_accented_name(begin_, found);
  const std::size_t known = names_.size();
  const Token name = name_or_keyword();
  if (names_.size() > known && found.has_errors()) diagnostics_.add(found.all().front());
  return name;
}

Token Lexer::name_or_keyword() {
  const NameId name = names_.intern(scanner_.text_from(begin_));
  return token(name < keywords_.size() ? keywords_[name] : TokenKind::name, name);
}

// INT = digits;  REAL = (digits "." [digits] | "." digits) [exponent] | digits exponent
Token Lexer::number() {
  const auto digits = [&] { return scanner_.take_while([](char c) { return is_digit(c); }); };
  const std::string_view whole = digits();
  if (scanner_.accept('.')) digits();
  if (to_lower(scanner_.peek()) == 'e') {
    const std::uint32_t marks = scanner_.peek(1) == '+' || scanner_.peek(1) == '-' ? 2 : 1;
    if (is_digit(scanner_.peek(marks))) {
      scanner_.advance(marks);
      digits();
    }
  }
  return scanner_.text_from(begin_).size() == whole.size() ? integer_literal() : real_literal();
}

Token Lexer::integer_literal() {
  const std::string_view text = scanner_.text_from(begin_);
  const std::uint32_t value = value_of_digits(text);
  if (value > largest_integer) {
    diagnostics_.error(
        "number-range"_code, scanner_.span_from(begin_),
        fmt::format("{} is too large for an int, which holds at most 32767", excerpt(text)),
        fmt::format("a {} holds more: write {}.0", vocabulary_of(dialect_).real, excerpt(text)));
  }
  return token(TokenKind::integer, std::min(value, largest_integer));
}

Token Lexer::real_literal() {
  const std::string_view text = scanner_.text_from(begin_);
  const float value = parse_real(text).value_or(0);
  if (std::isinf(value)) {
    diagnostics_.error("number-range"_code, scanner_.span_from(begin_),
                       fmt::format("{} is too large for a {}, which holds at most 3.4e38",
                                   excerpt(text), vocabulary_of(dialect_).real));
  }
  return token(TokenKind::real, static_cast<std::uint32_t>(bits_of(value)));
}

// CHAR = "'" (any Latin-1 character | "\n" | "\t" | "\" digits) "'"
Token Lexer::character_literal() {
  const std::uint32_t inside = scanner_.offset();
  std::uint32_t code = 0;
  if (scanner_.accept("\\n")) {
    code = '\n';
  } else if (scanner_.accept("\\t")) {
    code = '\t';
  } else if (scanner_.peek() == '\\' && is_digit(scanner_.peek(1))) {
    scanner_.advance();
    code = value_of_digits(scanner_.take_while(is_digit));
  } else if (!scanner_.at_end() && !scanner_.rest().starts_with("\\''")) {
    code = scanner_.take_character();
  }
  if (!scanner_.accept('\'')) {
    scanner_.seek(inside);
    return bad_character();
  }
  if (code > largest_character) {
    diagnostics_.error("bad-character"_code, scanner_.span_from(begin_),
                       fmt::format("{} is not a Latin-1 character: a char's code is 0 to 255",
                                   excerpt(scanner_.text_from(begin_))));
  }
  return token(TokenKind::character, code);
}

Token Lexer::bad_character() {
  scanner_.accept("\\'");
  const bool closed = skip_quoted('\'');
  const std::string_view text = scanner_.text_from(begin_);
  const auto report = [&](std::string message, std::string hint) {
    diagnostics_.error("bad-character"_code, scanner_.span_from(begin_), std::move(message),
                       std::move(hint));
  };
  if (!closed) {
    report("this character has no closing quote", "write one character in quotes, as in 'a'");
    return token(TokenKind::invalid);
  }
  if (text[1] == '\\') {
    report(fmt::format("{} is not an escape that {} has", excerpt(text),
                       vocabulary_of(dialect_).title),
           R"(there are '\n', '\t' and decimal codes, such as '\39' for a quote)");
  } else {
    report(fmt::format("{} must hold exactly one character", excerpt(text)),
           "there are no strings; write the characters one by one, as in 'h', 'i'");
  }
  return token(TokenKind::character);
}

// Moves past the closing quote, plain or curly, or else to the end of the line.
bool Lexer::skip_quoted(char quote) {
  while (!scanner_.at_end() && scanner_.peek() != '\n') {
    const char32_t character = scanner_.take_character();
    if (character == static_cast<char32_t>(quote) || plain_form_of(character) == quote) return true;
  }
  return false;
}

Token Lexer::string() {
  skip_quoted('"');
  diagnostics_.error("no-strings"_code, scanner_.span_from(begin_),
                     fmt::format("{} has no strings", vocabulary_of(dialect_).title),
                     "write the characters one by one, as in 'h', 'i'");
  return token(TokenKind::invalid);
}

Token Lexer::stray() {
  scanner_.seek(begin_);
  const char plain = scanner_.take_stray_character(diagnostics_);
  if (plain == '-' || plain == '*' || plain == '/') return symbol(plain);
  if (plain == '\'' || plain == '"') {
    if (skip_quoted(plain) && plain == '\'') return token(TokenKind::character);
  }
  return token(TokenKind::invalid);
}

Token Lexer::doubled(char half, TokenKind kind) {
  if (!scanner_.accept(half)) {
    diagnostics_.error("syntax"_code, scanner_.span_from(begin_),
                       fmt::format("there is no operator '{}'", half),
                       fmt::format("write '{0}{0}'", half));
  }
  return token(kind);
}

Token Lexer::symbol(char first) {
  using enum TokenKind;
  const auto pair = [&](char second, TokenKind both, TokenKind alone) {
    return token(scanner_.accept(second) ? both : alone);
  };
  switch (first) {
    case '(': return token(left_paren);
    case ')': return token(right_paren);
    case '[': return token(left_bracket);
    case ']': return token(right_bracket);
    case '{': return token(left_brace);
    case '}': return token(right_brace);
    case ',': return token(comma);
    case ';': return token(semicolon);
    case ':': return token(colon);
    case '.': return token(dot);
    case '+': return token(plus);
    case '*': return token(star);
    case '/': return token(slash);
    case '%': return token(percent);
    case '-': return pair('>', arrow, minus);
    case '=': return pair('=', equal, assign);
    case '!': return pair('=', not_equal, bang);
    case '<': return pair('=', less_equal, less);
    case '>': return pair('=', greater_equal, greater);
    case '&': return doubled('&', and_and);
    case '|': return doubled('|', or_or);
    case '\'': return character_literal();
    case '"': return string();
    default: return stray();
  }
}

}  // namespace pauta::oviedo
