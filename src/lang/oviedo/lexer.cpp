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

bool is_base_symbol(std::string_view text) {
  if (text.size() == 1)
    return std::string_view("()[]{},;:.+-*/%=!<>").find(text) != std::string_view::npos;
  return text == "->" || find_operator(text);
}

Lexer::Lexer(const Source& source, Tree& tree, Diagnostics& diagnostics)
    : scanner_(source),
      tree_(tree),
      names_(tree.names),
      diagnostics_(diagnostics),
      own_symbols_(tree.syntax->symbols) {
  for (const auto [word, kind] : tree.syntax->keywords_in(*tree.course)) {
    if (kind != TokenKind::name) reserve(tree.course->word(word), kind);
  }
  if (tree.features.reference_parameters) own_symbols_.push_back({"&", TokenKind::ampersand});
  for (const auto& construct : tree.course->constructs) reserve_for(*construct);
  std::stable_sort(
      own_symbols_.begin(), own_symbols_.end(),
      [](const SpelledToken& a, const SpelledToken& b) { return a.text.size() > b.text.size(); });
}

void Lexer::reserve(std::string_view word, TokenKind kind) {
  if (names_.intern(word) == keywords_.size()) keywords_.push_back(kind);
}

void Lexer::reserve_for(const Construct& construct) {
  for (const PatternWord& word : construct.pattern.words) {
    if (word.is_hole() || is_base_symbol(word.token)) continue;
    is_name(word.token) ? reserve(word.token, TokenKind::kw_added)
                        : own_symbols_.push_back({word.token, TokenKind::added_symbol});
  }
}

// The longest symbol wins, so `|` of a construct's own is not seen in `||`.
const SpelledToken* Lexer::at_own_symbol() const {
  for (const SpelledToken& symbol : own_symbols_) {
    if (!scanner_.rest().starts_with(symbol.text)) continue;
    const std::string_view pair = scanner_.rest().substr(0, 2);
    return symbol.text.size() == 1 && pair.size() == 2 && is_base_symbol(pair) ? nullptr : &symbol;
  }
  return nullptr;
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
    if (const SpelledToken* own = own_symbols_.empty() ? nullptr : at_own_symbol()) {
      scanner_.accept(own->text);
      return token(own->kind);
    }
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
    if (style.pythonic != tree_.syntax->has_hash_comments && !diagnostics_.full()) {
      diagnostics_.error(
          "comment-style"_code, opener,
          fmt::format("{} starts no comment in {}", style.opener, tree_.syntax->title),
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
  if (is_ascii(scanner_.peek())) return name_or_keyword();
  while (tree_.rules().names_take_enye && (scanner_.accept("ñ") || scanner_.accept("Ñ"))) {
    scanner_.take_while([](char c) { return is_name_part(c); });
  }
  if (scanner_.at_accented_letter()) return accented_word();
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
  // With a construct's `..`, 1..5 holds two integers.
  if (scanner_.peek() == '.' && at_own_symbol() == nullptr && scanner_.accept('.')) digits();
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
        fmt::format("a {} holds more: write {}.0", tree_.word(TokenKind::kw_real), excerpt(text)));
  }
  return token(TokenKind::integer, std::min(value, largest_integer));
}

Token Lexer::real_literal() {
  const std::string_view text = scanner_.text_from(begin_);
  const float value = parse_real(text).value_or(0);
  if (std::isinf(value)) {
    diagnostics_.error("number-range"_code, scanner_.span_from(begin_),
                       fmt::format("{} is too large for a {}, which holds at most 3.4e38",
                                   excerpt(text), tree_.word(TokenKind::kw_real)));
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
    report(fmt::format("{} is not an escape that {} has", excerpt(text), tree_.syntax->title),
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
                     fmt::format("{} has no strings", tree_.syntax->title),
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
