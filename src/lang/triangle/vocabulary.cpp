#include "lang/triangle/vocabulary.h"

#include <fmt/core.h>

#include <algorithm>

#include "lang/triangle/operators.h"
#include "support/text.h"

namespace pauta::triangle {
namespace {

// In the order of TokenKind.
constexpr std::string_view book_keywords =
    "array begin const do else end func if in let of proc record then type var while";
constexpr std::string_view punctuation = ". : ; , := ~ ( ) [ ] { }";

constexpr std::pair<Keyword::Kind, std::string_view> standard_names[] = {
    {Keyword::Kind::type, "Boolean Char Integer"},
    {Keyword::Kind::constant, "false true maxint"},
    {Keyword::Kind::routine, "chr ord eof eol get put getint putint geteol puteol"},
};

struct FeatureWord {
  std::string_view feature;
  std::string_view Vocabulary::*field;
  std::string_view name;
  bool is_free = false;
  std::string_view plain;
};

// clang-format off
constexpr FeatureWord feature_words[] = {
    {"end-closed",   &Vocabulary::skip,     "skip"},
    {"end-closed",   &Vocabulary::loop,     "loop",  true},
    {"end-closed",   &Vocabulary::close,    "close", true, "end"},
    {"end-closed",   &Vocabulary::until,    "until"},
    {"end-closed",   &Vocabulary::elsif,    "elsif", true},
    {"initialisers", &Vocabulary::init,     "init",  true, ":="},
    {"rec",          &Vocabulary::rec,      "rec"},
    {"rec",          &Vocabulary::and_,     "and",   true},
    {"private",      &Vocabulary::private_, "private"},
};
// clang-format on

Keyword keyword_of(const FeatureWord& word, const Course& course) {
  return {word.name, Keyword::Kind::keyword, word.is_free, !course.has(word.feature), word.plain};
}

// A construct may have the token `put` or `x`, but programs need those as names too.
bool stays_a_name(std::string_view word, const Course& course) {
  for (const auto& [kind, names] : standard_names) {
    for (const std::string_view name : words_of(names)) {
      if (course.word(name) == word) return true;
    }
  }
  return std::all_of(word.begin() + 1, word.end(), is_digit);
}

}  // namespace

Lexicon lexicon(const Course& course) {
  Lexicon all{{}, {{"!"}}};
  if (course.has("comments")) all.comments.insert(all.comments.end(), {{"#"}, {"$", "$"}});
  for (const std::string_view word : words_of(book_keywords)) {
    all.keywords.push_back({.name = word, .is_off = word == "begin" && course.has("end-closed")});
  }
  for (const FeatureWord& word : feature_words) all.keywords.push_back(keyword_of(word, course));
  for (const auto& [kind, names] : standard_names) {
    for (const std::string_view name : words_of(names)) all.keywords.push_back({name, kind});
  }
  return all;
}

Vocabulary::Vocabulary(const Course& course)
    : is_end_closed(course.has("end-closed")), has_more_comments(course.has("comments")) {
  for (const std::string_view word : words_of(book_keywords)) {
    spellings_.push_back(word == "begin" && is_end_closed ? "" : course.word(word));
  }
  for (const std::string_view mark : words_of(punctuation)) spellings_.push_back(mark);
  for (const FeatureWord& word : feature_words) {
    if (course.has(word.feature))
      add(this->*word.field = keyword_of(word, course).spelling(course));
  }
  for (const auto& construct : course.constructs) {
    for (const PatternWord& word : construct->pattern.words) {
      if (!is_name(word.token) || !stays_a_name(word.token, course)) add(word.token);
    }
  }
}

void Vocabulary::add(std::string_view token) {
  if (token.empty() || kind_of(token) || is_standard_operator(token)) return;
  (is_name(token) ? added_words_ : added_symbols_).push_back(token);
}

std::optional<TokenKind> Vocabulary::kind_of(std::string_view text) const {
  for (std::size_t row = 0; row < spellings_.size(); ++row) {
    if (spellings_[row].starts_with(text[0]) && spellings_[row] == text) {
      return static_cast<TokenKind>(row + static_cast<std::size_t>(TokenKind::array));
    }
  }
  if (std::count(added_words_.begin(), added_words_.end(), text) > 0) return TokenKind::added;
  return std::nullopt;
}

std::size_t Vocabulary::added_symbol_at(std::string_view text) const {
  std::size_t longest = 0;
  for (const std::string_view symbol : added_symbols_) {
    if (text.starts_with(symbol)) longest = std::max(longest, symbol.size());
  }
  return longest;
}

std::string_view Vocabulary::spelling(TokenKind kind) const {
  return spellings_[static_cast<std::size_t>(kind) - static_cast<std::size_t>(TokenKind::array)];
}

std::string Vocabulary::describe(TokenKind kind) const {
  switch (kind) {
    case TokenKind::name: return "a name";
    case TokenKind::integer: return "an integer";
    case TokenKind::end_of_file: return "the end of the file";
    default: return fmt::format("'{}'", spelling(kind));
  }
}

}  // namespace pauta::triangle
