#include "lang/oviedo/syntax.h"

#include "lang/oviedo/features.h"

namespace pauta::oviedo {
namespace {

constexpr SpelledToken shared_keywords[] = {
    {"char", TokenKind::kw_char}, {"int", TokenKind::kw_int},     {"if", TokenKind::kw_if},
    {"else", TokenKind::kw_else}, {"while", TokenKind::kw_while}, {"return", TokenKind::kw_return}};

constexpr SpelledToken boolean_keywords[] = {{"boolean", TokenKind::kw_bool},
                                             {"bool", TokenKind::kw_bool},
                                             {"true", TokenKind::kw_true},
                                             {"false", TokenKind::kw_false}};

}  // namespace

std::vector<CommentStyle> Syntax::comments() const {
  if (has_hash_comments) return {{"#"}, {R"(""")", R"(""")"}};
  return {{"//"}, {"/*", "*/"}};
}

std::vector<SpelledToken> Syntax::keywords_in(const Course& course) const {
  std::vector<SpelledToken> all = keywords;
  all.insert(all.end(), std::begin(shared_keywords), std::end(shared_keywords));
  if (Features(course).boolean)
    all.insert(all.end(), std::begin(boolean_keywords), std::end(boolean_keywords));
  return all;
}

std::string_view Syntax::keyword(TokenKind kind) const {
  for (const auto list :
       {std::span<const SpelledToken>(keywords), std::span<const SpelledToken>(shared_keywords),
        std::span<const SpelledToken>(boolean_keywords)}) {
    for (const SpelledToken& each : list) {
      if (each.kind == kind) return each.text;
    }
  }
  return {};
}

}  // namespace pauta::oviedo
