#include "lang/oviedo/syntax/resemblance.h"

#include <algorithm>

#include "lang/oviedo/syntax/syntaxes.h"
#include "support/scanner.h"

namespace pauta::oviedo {
namespace {

// A token of no language in particular.
struct RoughToken {
  std::string_view text;
  // A definition or a statement can begin here.
  bool starts = false;
};

// Comments of every style are passed over. One that is never closed hides nothing, since the
// program after it must still be recognised for that to be reported.
bool skip_any_comment(Scanner& scanner) {
  if (scanner.accept("//") || scanner.accept('#')) {
    scanner.skip_line();
    return true;
  }
  for (const CommentStyle style : {CommentStyle{"/*", "*/"}, CommentStyle{R"(""")", R"(""")"}}) {
    if (!scanner.accept(style.opener)) continue;
    const std::uint32_t inside = scanner.offset();
    if (!scanner.skip_past(style.closer)) scanner.seek(inside);
    return true;
  }
  return false;
}

void skip_rough_token(Scanner& scanner) {
  const char first = scanner.peek();
  if (is_digit(first)) {
    scanner.take_while([](char c) { return is_name_part(c) || c == '.'; });
  } else if (is_name_start(first) || !is_ascii(first)) {
    do {
      scanner.take_character();
    } while (is_name_part(scanner.peek()) || scanner.at_accented_letter());
  } else if (first == '\'') {
    constexpr std::size_t longest_literal = 6;
    const std::size_t closing = scanner.rest().substr(0, longest_literal).find('\'', 2);
    scanner.advance(closing == std::string_view::npos ? 1
                                                      : static_cast<std::uint32_t>(closing + 1));
  } else if (!scanner.accept("::")) {
    scanner.advance();
  }
}

// The start of a text is enough to tell its language.
std::vector<RoughToken> rough_tokens(const Source& text, std::size_t most = 1000) {
  constexpr std::uint32_t most_bytes = 64 << 10;
  const auto size = static_cast<std::uint32_t>(text.text().size());
  Scanner scanner(text,
                  {0, size <= most_bytes ? size : text.line_span(text.line_of(most_bytes)).end});
  std::vector<RoughToken> tokens;
  for (std::uint32_t end_of_last = 0, comments = 0;
       tokens.size() < most && comments < 4 * most + 400;) {
    scanner.skip_space();
    const std::uint32_t begin = scanner.offset();
    if (scanner.at_end()) break;
    if (skip_any_comment(scanner)) {
      ++comments;
      continue;
    }
    skip_rough_token(scanner);
    const std::string_view before = tokens.empty() ? ";" : tokens.back().text;
    const bool on_new_line = text.text({end_of_last, begin}).find('\n') != std::string_view::npos;
    tokens.push_back(
        {scanner.text_from(begin), on_new_line || before == ";" || before == "{" || before == "}"});
    end_of_last = scanner.offset();
  }
  return tokens;
}

bool fits_clue(std::string_view wanted, std::string_view token, const Syntax& syntax) {
  const bool is_type =
      token == "int" || token == "char" || token == syntax.keyword(TokenKind::kw_real);
  if (wanted == "TYPE") return is_type || token == "double" || token == "float" || token == "real";
  if (wanted == "1") return is_digit(token[0]) || token[0] == '\'';
  if (wanted != "NAME") return wanted == token;
  const auto is_it = [&](const SpelledToken& keyword) {
    return keyword.text == token && keyword.kind != TokenKind::name;
  };
  return is_name_start(token[0]) && !is_type &&
         std::none_of(syntax.keywords.begin(), syntax.keywords.end(), is_it);
}

}  // namespace

double resemblance(const Syntax& syntax, const Source& text) {
  const std::vector<RoughToken> tokens = rough_tokens(text);
  int points = 0;
  for (const Clue& clue : syntax.clues) {
    const std::vector<std::string_view> wanted = split(clue.tokens, ' ');
    for (std::size_t at = 0; at + wanted.size() <= tokens.size(); ++at) {
      if (!tokens[at].starts) continue;
      std::size_t fitting = 0;
      while (fitting < wanted.size() &&
             fits_clue(wanted[fitting], tokens[at + fitting].text, syntax))
        ++fitting;
      if (fitting == wanted.size()) points += clue.weight;
    }
  }
  return 95.0 * points / (points + 4);
}

std::optional<std::string_view> unread_language(const Source& text) {
  const std::vector<RoughToken> first = rough_tokens(text, 1);
  if (first.empty() || (to_lower(first[0].text) != "class" && first[0].text != "DATA"))
    return std::nullopt;
  const std::vector<RoughToken> tokens = rough_tokens(text);
  const auto has = [&](std::string_view word) {
    return std::any_of(tokens.begin(), tokens.end(), [&](const RoughToken& token) {
      return token.starts && to_lower(token.text) == word;
    });
  };
  if (first[0].text == "DATA") {
    if (has("code")) return "the language of Oviedo's lectures, with DATA and CODE";
  } else if (has("feature") || has("create")) {
    return "Oviedo's Eiffel-like language, with 'class' and 'feature'";
  }
  return std::nullopt;
}

}  // namespace pauta::oviedo
