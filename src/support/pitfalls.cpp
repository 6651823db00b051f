#include "support/pitfalls.h"

#include <algorithm>

#include "support/text.h"

namespace pauta {
namespace {

constexpr std::size_t longest_line = 400;

bool is_among(std::string_view word, std::string_view list) {
  for (;;) {
    const std::size_t space = list.find(' ');
    if (list.substr(0, space) == word) return true;
    if (space == list.npos) return false;
    list.remove_prefix(space + 1);
  }
}

bool is_about_a_name(const Diagnostic& error) {
  return is_among(error.code.name, "undefined-name undeclared-name undefined-type undefined-label");
}

bool is_about_syntax(const Diagnostic& error) {
  return is_among(error.code.name,
                  "syntax comment-style no-strings stray-character character-literal "
                  "misplaced-definition unknown-operator unknown-instruction unsupported "
                  "missing-semicolon missing-keyword");
}

// The tokens of one line, in no language in particular.
std::vector<std::string_view> rough_tokens_of(std::string_view line, std::string_view comment) {
  constexpr std::string_view pairs =
      "== != <= >= := :: && || ++ -- += -= *= /= %= ** // /* << >> <> -> ..";
  std::vector<std::string_view> tokens;
  while (!(line = trim(line)).empty()) {
    std::size_t size = 1;
    const auto is_in_word = [&](char c) {
      return is_name_part(c) || !is_ascii(c) || (c == '.' && is_digit(line[0]));
    };
    if (is_in_word(line[0])) {
      while (size < line.size() && is_in_word(line[size]) && line.substr(size, 2) != "..") ++size;
    } else if (line[0] == '"' || line[0] == '\'') {
      size = std::min(line.find(line[0], 1), line.size() - 1) + 1;
    } else if (is_among(line.substr(0, 2), pairs)) {
      size = std::min<std::size_t>(2, line.size());
    }
    // MAPL's comment starts with a quote, which is also how its beginners write a character.
    const bool is_character = line.size() > 2 && line[0] == '\'' && line[2] == '\'';
    // Likewise, Triangle's starts with the '!' of '!='.
    const bool is_operator = line.starts_with("!=");
    if (!comment.empty() && line.starts_with(comment) && !is_character && !is_operator) break;
    tokens.push_back(line.substr(0, size));
    line.remove_prefix(size);
  }
  return tokens;
}

// Tries rows on the line of one error, or on the line before it.
class LineMatcher {
 public:
  LineMatcher(const Pitfalls& table, const Diagnostic& error, int number)
      : table_(table), error_(error), source_(error.place.source) {
    const std::string_view line = source_.text(source_.line_span(number));
    if (line.size() <= longest_line) tokens_ = rough_tokens_of(line, table.comment);
    while (at_error_ < tokens_.size() && span_of(tokens_[at_error_]).end <= error.place.span->begin)
      ++at_error_;
    is_line_before_ = number < error.place.position().line;
  }

  const Pitfall* first_that_fits() {
    const bool suits_every_row = is_about_a_name(error_) || is_about_syntax(error_);
    for (const Pitfall& row : table_.rows) {
      if ((suits_every_row || error_.code.name == row.also) && fits(row)) return &row;
    }
    return nullptr;
  }

  bool error_starts_line() const { return at_error_ == 0; }

  Diagnostic worded_by(const Pitfall& row) const {
    Diagnostic changed = error_;
    changed.place.span = span_of(text_of(0, words_.size()));
    // These codes were the parser's guess at another mistake.
    if (is_among(error_.code.name, "misplaced-definition memory-to-memory"))
      changed.code = "syntax"_code;
    // A message that names the feature to add stays, and the hint shows how to do without it.
    if (error_.needs.empty()) changed.message = filled(row.message);
    changed.hint = (error_.needs.empty() ? "" : "or ") + filled(row.hint);
    return changed;
  }

 private:
  // True if the row fits text that holds the error, or ends just before it.
  bool fits(const Pitfall& row) {
    const bool is_wanted = error_.code.name == row.also;
    if (is_line_before_ && !row.pattern.ends_with(" $")) return false;
    words_ = words_of(row.pattern);
    const bool starts_statement = words_[0] == "^";
    if (starts_statement) words_.erase(words_.begin());
    for (std::size_t first = 0; first < tokens_.size(); ++first) {
      bounds_ = {first};
      const bool is_at_start =
          first == 0 || is_among(tokens_[first - 1], "; { } ) : then else do begin in let");
      if ((is_at_start || !starts_statement) && matches_on() && (is_wanted || holds_the_error()))
        return true;
    }
    return false;
  }

  // Word i of the pattern matches the tokens from bounds_[i] to bounds_[i + 1].
  bool matches_on() {
    if (bounds_.size() > words_.size()) return true;
    const std::string_view word = words_[bounds_.size() - 1];
    const std::size_t at = bounds_.back();
    if (word == "$" ? at < tokens_.size() : word != "..." && !matches(word, at)) return false;
    const std::size_t least = word == "$" || word == "..." ? at : at + 1;
    for (std::size_t end = least; end <= (word == "..." ? tokens_.size() : least); ++end) {
      bounds_.push_back(end);
      if (matches_on()) return true;
      bounds_.pop_back();
    }
    return false;
  }

  bool matches(std::string_view word, std::size_t at) const {
    if (at == tokens_.size()) return false;
    const std::string token =
        table_.ignores_case ? to_lower(tokens_[at]) : std::string(tokens_[at]);
    if (word.size() > 1 && word[0] == '~') {
      if (table_.own_tokens.contains(token)) return false;
      word.remove_prefix(1);
    }
    const std::vector<std::string_view> choices = split(word, '|');
    return word == token ||
           std::any_of(choices.begin(), choices.end(),
                       [&](std::string_view choice) { return is_a(choice, token); });
  }

  bool is_a(std::string_view kind, const std::string& token) const {
    const bool is_own = table_.own_tokens.contains(token);
    if (kind == "NAME") return is_name(token) && !is_own;
    if (kind == "MISCASED") return !is_own && table_.own_tokens.contains(to_lower(token));
    if (kind == "INT") return std::all_of(token.begin(), token.end(), is_digit);
    if (kind == "REAL") return is_digit(token[0]) && token.find('.') != std::string::npos;
    if (kind == "HEX") return to_lower(token).starts_with("0x");
    if (kind == "SUFFIXED")
      return is_digit(token[0]) && token.find_first_not_of("0123456789.eE") != std::string::npos;
    if (kind == "STRING" || kind == "CHAR") return token[0] == (kind == "CHAR" ? '\'' : '"');
    return kind == "ANY" || kind == token;
  }

  // A user's own name that is unknown, or an error within "...", is another mistake.
  bool holds_the_error() const {
    const std::size_t end = bounds_.back();
    if (at_error_ == end || (at_error_ == end + 1 && tokens_[end] == "("))
      return !is_about_a_name(error_);
    for (std::size_t word = 0; word < words_.size(); ++word) {
      if (at_error_ < bounds_[word] || at_error_ >= bounds_[word + 1]) continue;
      return words_[word] != "..." &&
             !(is_about_a_name(error_) &&
               (words_[word].starts_with("NAME") || words_[word] == "ANY"));
    }
    return false;
  }

  std::string_view text_of(std::size_t first_word, std::size_t end_word) const {
    const std::size_t first = bounds_[first_word], end = bounds_[end_word];
    if (first == end) return {};
    const std::string_view last = tokens_[end - 1];
    return {tokens_[first].data(),
            static_cast<std::size_t>(last.data() - tokens_[first].data()) + last.size()};
  }

  Span span_of(std::string_view part) const {
    const auto begin = static_cast<std::uint32_t>(part.data() - source_.text().data());
    return {begin, begin + static_cast<std::uint32_t>(part.size())};
  }

  std::string filled(std::string_view text) const {
    std::string result;
    while (!text.empty()) {
      const std::size_t close = text[0] == '{' ? text.find('}') : text.npos;
      const std::string_view key = close == text.npos ? "" : text.substr(1, close - 1);
      const auto word = table_.words.find(key);
      const std::optional<std::int64_t> number = parse_integer(key);
      if (number) {
        const auto index = static_cast<std::size_t>(*number);
        result += excerpt(text_of(index, index + 1));
      } else {
        result += word != table_.words.end() ? word->second : text.substr(0, 1);
      }
      text.remove_prefix(number || word != table_.words.end() ? close + 1 : 1);
    }
    return result;
  }

  const Pitfalls& table_;
  const Diagnostic& error_;
  const Source& source_;
  std::vector<std::string_view> tokens_;
  std::size_t at_error_ = 0;
  bool is_line_before_ = false;
  std::vector<std::string_view> words_;
  std::vector<std::size_t> bounds_;
};

// The last line whose errors follow from a mistake on `line`.
int last_line_within(Pitfall::Reach reach, int line, const Source& source) {
  if (reach == Pitfall::Reach::file) return INT32_MAX;
  const auto indentation = [&](int number) {
    return source.text(source.line_span(number)).find_first_not_of(" \t");
  };
  int last = line;
  while (reach == Pitfall::Reach::indented_lines && last < source.line_count() &&
         indentation(last + 1) > indentation(line))
    ++last;
  // The line that closes them is theirs too.
  const bool is_closed = last > line && last < source.line_count() &&
                         trim(source.text(source.line_span(last + 1))).starts_with('}');
  return is_closed ? last + 1 : last;
}

struct Explanation {
  Diagnostic error;
  Pitfall::Reach reach;
};

std::optional<Explanation> explain(const Pitfalls& pitfalls, const Diagnostic& error) {
  const int line = error.place.position().line;
  for (int number = line; number >= std::max(line - 1, 1); --number) {
    LineMatcher matcher(pitfalls, error, number);
    const Pitfall* row = matcher.first_that_fits();
    if (row != nullptr && !row->message.empty()) return {{matcher.worded_by(*row), row->reach}};
    if (row != nullptr || !matcher.error_starts_line()) break;
  }
  return std::nullopt;
}

// An explained error stands for those before it in the same text, and names the feature that they
// named.
void absorb_earlier_errors(Diagnostic& explained, std::vector<Diagnostic>& earlier) {
  const auto is_within = [&](const Diagnostic& each) {
    return each.severity == Severity::error && each.place.span &&
           each.place.position().line == explained.place.position().line &&
           each.place.span->begin >= explained.place.span->begin;
  };
  for (const Diagnostic& each : earlier) {
    if (!is_within(each) || each.needs.empty() || !explained.needs.empty()) continue;
    explained.needs = each.needs;
    explained.message += "; add " + each.needs;
    explained.hint.insert(0, "or ");
  }
  std::erase_if(earlier, is_within);
}

// What has been reported so far, and so which later errors are only its consequences.
class Consequences {
 public:
  bool reach_the_end() const { return last_line_ == INT32_MAX; }

  // `is_explained` if a row fits the error.
  bool include(const Diagnostic& error, bool is_explained) const {
    if (!error.place.span) return reach_the_end();
    if (error.place.position().line <= last_line_) return true;
    if (is_explained) return false;
    return (is_about_a_name(error) || error.code.name == "repeated-name") &&
           words_.contains(error.place.source.text(*error.place.span));
  }

  void add(const Explanation& mistake) {
    const Source& source = mistake.error.place.source;
    const int line = mistake.error.place.position().line;
    last_line_ = last_line_within(mistake.reach, line, source);
    for (const std::string_view word : rough_tokens_of(source.text(source.line_span(line)), ""))
      words_.insert(word);
  }

 private:
  int last_line_ = 0;
  // Those of the lines with mistakes, which may have been meant to define them.
  std::set<std::string_view> words_;
};

}  // namespace

void explain_pitfalls(const Pitfalls& pitfalls, Diagnostics& diagnostics) {
  if (diagnostics.reached_limit()) return;
  std::vector<Diagnostic> kept;
  Consequences consequences;
  for (const Diagnostic& each : diagnostics.all()) {
    const bool is_error = each.severity == Severity::error;
    std::optional<Explanation> better =
        is_error && each.place.span ? explain(pitfalls, each) : std::nullopt;
    if (is_error && consequences.include(each, better.has_value())) continue;
    if (better) {
      absorb_earlier_errors(better->error, kept);
      consequences.add(*better);
    }
    kept.push_back(better ? better->error : each);
  }
  // If there were more than 100 errors, the original list stays, because only that one says so.
  if (diagnostics.full() && !consequences.reach_the_end()) return;
  diagnostics = Diagnostics(diagnostics.source());
  for (Diagnostic& each : kept) diagnostics.add(std::move(each));
}

}  // namespace pauta
