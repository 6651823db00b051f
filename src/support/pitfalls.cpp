#include "support/pitfalls.h"

#include <algorithm>

#include "support/hint_text.h"
#include "support/rough_tokens.h"
#include "support/text.h"

namespace pauta {
namespace {

constexpr std::size_t longest_line = 400;

bool is_about_a_name(const Diagnostic& error) {
  return is_among(error.code.name, "undefined-name undeclared-name undefined-type undefined-label");
}

bool is_about_syntax(const Diagnostic& error) {
  return is_among(error.code.name,
                  "syntax comment-style no-strings stray-character character-literal "
                  "misplaced-definition unknown-operator unknown-instruction unsupported "
                  "missing-semicolon missing-keyword");
}

std::vector<std::string_view> tokens_of_line(const Source& source, int number,
                                             std::string_view comment) {
  if (number > source.line_count()) return {};
  const std::string_view line = source.text(source.line_span(number));
  return rough_tokens_of(line.size() <= longest_line ? line : "", comment);
}

bool only_adds_a_hint(const Pitfall& row) { return row.message == "{message}"; }

// Tries rows on one line, for one error.
class LineMatcher {
 public:
  LineMatcher(const Pitfalls& table, const Diagnostic& error, int number)
      : table_(table),
        error_(error),
        source_(error.place.source),
        tokens_(tokens_of_line(source_, number, table.comment)),
        line_end_(tokens_.size()),
        is_line_before_(number < error.place.position().line) {
    while (at_error_ < line_end_ && span_of(tokens_[at_error_]).end <= error.place.span->begin)
      ++at_error_;
    for (const std::string_view token : tokens_of_line(source_, number + 1, table.comment))
      tokens_.push_back(token);
  }

  const Pitfall* first_that_fits() {
    const bool suits_every_row = is_about_a_name(error_) || is_about_syntax(error_);
    for (const Pitfall& row : table_.rows) {
      const bool is_wanted = error_.code.name == row.also;
      const bool rewords = !row.message.empty() && !only_adds_a_hint(row);
      if (!rewords && !row.also.empty() && !is_wanted) continue;
      if (only_adds_a_hint(row) && !error_.hint.empty()) continue;
      if (is_line_before_ && row.pattern.find(" $") == row.pattern.npos) continue;
      if ((suits_every_row || is_wanted) && fits(row, is_wanted)) return &row;
    }
    return nullptr;
  }

  const Pitfall* first_that_leaves_a_block_open() {
    for (const Pitfall& row : table_.rows) {
      if (row.reach == Pitfall::Reach::blocks && error_.code.name == row.also && fits(row, true))
        return &row;
    }
    return nullptr;
  }

  bool error_starts_line() const { return at_error_ == 0; }

  Diagnostic worded_by(const Pitfall& row) const {
    std::vector<MatchedWord> matched;
    matched.reserve(words_.size());
    for (std::size_t word = 0; word < words_.size(); ++word) {
      matched.push_back({excerpt(text_of(bounds_[word], bounds_[word + 1])),
                         choice_of(words_[word], bounds_[word]).value_or(0)});
    }
    Diagnostic changed = error_;
    changed.hint = (error_.needs.empty() ? "" : "or ") + fill_hint(row.hint, matched, table_);
    if (only_adds_a_hint(row)) return changed;
    changed.place.span = span_of(text_of(bounds_[0], std::min(bounds_.back(), line_end_)));
    // These codes were the parser's guess at another mistake.
    if (is_among(error_.code.name, "misplaced-definition memory-to-memory"))
      changed.code = "syntax"_code;
    // A message that names the feature to add stays, and the hint shows how to do without it.
    if (error_.needs.empty()) changed.message = fill_hint(row.message, matched, table_);
    return changed;
  }

 private:
  // True if the row fits text that holds the error, or ends just before it.
  bool fits(const Pitfall& row, bool is_wanted) {
    words_ = words_of(row.pattern);
    const bool starts_statement = words_[0] == "^";
    if (starts_statement) words_.erase(words_.begin());
    marked_.reset();
    for (std::size_t word = 0; word < words_.size(); ++word) {
      if (words_[word].size() == 1 || words_[word][0] != '@') continue;
      words_[word].remove_prefix(1);
      marked_ = word;
    }
    for (std::size_t first = 0; first < line_end_; ++first) {
      bounds_ = {first};
      const bool is_at_start =
          first == 0 || is_among(tokens_[first - 1], "; { } ) : then else do begin in let");
      if ((is_at_start || !starts_statement) && matches_on(line_end_) &&
          (is_wanted || holds_the_error())) {
        return true;
      }
    }
    return false;
  }

  // Word i of the pattern matches the tokens from bounds_[i] to bounds_[i + 1], before `limit`.
  bool matches_on(std::size_t limit) {
    if (bounds_.size() > words_.size()) return !marked_ || word_holds_the_error(*marked_);
    const std::string_view word = words_[bounds_.size() - 1];
    const std::size_t at = bounds_.back();
    const bool may_be_empty = word == "$" || word == "...";
    const std::size_t least = may_be_empty ? at : at + size_of(word, at, limit);
    if (word == "$" ? at < line_end_ : !may_be_empty && least == at) return false;
    for (std::size_t end = least; end <= (word == "..." ? limit : least); ++end) {
      bounds_.push_back(end);
      if (matches_on(word == "$" ? tokens_.size() : limit)) return true;
      bounds_.pop_back();
    }
    return false;
  }

  // How many tokens the word matches from `at` on; 0 if it doesn't match.
  std::size_t size_of(std::string_view word, std::size_t at, std::size_t limit) const {
    if (at == limit) return 0;
    const RoughTokens rest = RoughTokens(tokens_).subspan(at, limit - at);
    if (word == "VALUE" || word == "VALUES") return size_of_value(rest, word == "VALUES");
    if (word != "VARIABLE" && word != "OPERAND") return choice_of(word, at) ? 1 : 0;
    if (is_name(rest[0]) && table_.own_tokens.contains(rest[0])) return 0;
    return word == "VARIABLE" ? size_of_variable(rest) : size_of_operand(rest);
  }

  // Which of the word's choices the token is, if any.
  std::optional<std::size_t> choice_of(std::string_view word, std::size_t at) const {
    if (at == tokens_.size()) return std::nullopt;
    const std::string token =
        table_.ignores_case ? to_lower(tokens_[at]) : std::string(tokens_[at]);
    if (word.size() > 1 && word[0] == '~') {
      if (table_.own_tokens.contains(token)) return std::nullopt;
      word.remove_prefix(1);
    }
    if (word == token) return 0;
    const std::vector<std::string_view> choices = split(word, '|');
    for (std::size_t choice = 0; choice < choices.size(); ++choice) {
      if (is_a(choices[choice], token)) return choice;
    }
    return std::nullopt;
  }

  bool is_a(std::string_view kind, const std::string& token) const {
    const bool is_own = table_.own_tokens.contains(token);
    if (kind == "NAME") return is_name(token) && !is_own;
    if (kind == "TYPE") return table_.types.contains(token);
    if (kind == "MISCASED") return !is_own && table_.own_tokens.contains(to_lower(token));
    if (kind == "MISSPELT") return misspelt_keyword(token, table_).has_value();
    if (kind == "INT") return std::all_of(token.begin(), token.end(), is_digit);
    if (kind == "REAL") return is_digit(token[0]) && token.find('.') != std::string::npos;
    if (kind == "HEX") return to_lower(token).starts_with("0x");
    if (kind == "SUFFIXED")
      return is_digit(token[0]) && token.find_first_not_of("0123456789.eE") != std::string::npos;
    if (kind == "STRING" || kind == "CHAR") return token[0] == (kind == "CHAR" ? '\'' : '"');
    if (kind == "QUOTED")
      return token[0] == '"' && token.back() == '"' && token.size() == (token[1] == '\\' ? 4 : 3);
    return kind == "ANY" || kind == token;
  }

  bool holds_the_error() const {
    const std::size_t end = bounds_.back();
    if (at_error_ == end || (at_error_ == end + 1 && tokens_[end] == "("))
      return !is_about_a_name(error_);
    for (std::size_t word = 0; word < words_.size(); ++word) {
      if (word_holds_the_error(word)) return !is_another_mistake(words_[word]);
    }
    return false;
  }

  bool word_holds_the_error(std::size_t word) const {
    return at_error_ >= bounds_[word] && at_error_ < bounds_[word + 1];
  }

  // A user's own name that is unknown, or an error within "...", is another mistake.
  bool is_another_mistake(std::string_view word) const {
    return word == "..." ||
           (is_about_a_name(error_) &&
            (word.starts_with("NAME") || is_among(word, "ANY VARIABLE OPERAND VALUE VALUES")));
  }

  std::string_view text_of(std::size_t first, std::size_t end) const {
    if (first == end) return {};
    const std::string_view last = tokens_[end - 1];
    return {tokens_[first].data(),
            static_cast<std::size_t>(last.data() - tokens_[first].data()) + last.size()};
  }

  Span span_of(std::string_view part) const {
    const auto begin = static_cast<std::uint32_t>(part.data() - source_.text().data());
    return {begin, begin + static_cast<std::uint32_t>(part.size())};
  }

  const Pitfalls& table_;
  const Diagnostic& error_;
  const Source& source_;
  // Those of the line, and from `line_end_` on those of the next one.
  std::vector<std::string_view> tokens_;
  std::size_t line_end_;
  bool is_line_before_;
  std::size_t at_error_ = 0;
  std::vector<std::string_view> words_;
  // The word that has an '@'.
  std::optional<std::size_t> marked_;
  std::vector<std::size_t> bounds_;
};

// The last line whose errors follow from a mistake on `line`.
int last_line_within(Pitfall::Reach reach, int line, const Source& source) {
  if (reach >= Pitfall::Reach::file) return INT32_MAX;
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
  const Pitfall* row;
};

// The error is at the start of the block, or at the end of the file.
std::optional<Explanation> explain_open_block(const Pitfalls& pitfalls, const Diagnostic& error) {
  constexpr int farthest = 200;
  const auto is_wanted = [&](const Pitfall& row) {
    return row.reach == Pitfall::Reach::blocks && row.also == error.code.name;
  };
  if (std::none_of(pitfalls.rows.begin(), pitfalls.rows.end(), is_wanted)) return std::nullopt;
  const int line = error.place.position().line;
  const int last = std::min(line + farthest, error.place.source.line_count());
  for (int number = std::max(line - farthest, 1); number <= last; ++number) {
    LineMatcher matcher(pitfalls, error, number);
    if (const Pitfall* row = matcher.first_that_leaves_a_block_open())
      return {{matcher.worded_by(*row), row}};
  }
  return std::nullopt;
}

std::optional<Explanation> explain(const Pitfalls& pitfalls, const Diagnostic& error) {
  if (std::optional<Explanation> found = explain_open_block(pitfalls, error)) return found;
  const int line = error.place.position().line;
  for (int number = line; number >= std::max(line - 1, 1); --number) {
    LineMatcher matcher(pitfalls, error, number);
    const Pitfall* row = matcher.first_that_fits();
    if (row != nullptr && !row->message.empty()) return {{matcher.worded_by(*row), row}};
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
    // The parser still waits for the end of the statement that had the mistake.
    if (error.place.position().line == last_line_ + 1 && last_line_ > 0 &&
        error.hint.ends_with("' before this")) {
      return true;
    }
    return (is_about_a_name(error) || error.code.name == "repeated-name") &&
           words_.contains(error.place.source.text(*error.place.span));
  }

  void add(const Explanation& mistake) {
    const Source& source = mistake.error.place.source;
    const int line = mistake.error.place.position().line;
    last_line_ = last_line_within(mistake.row->reach, line, source);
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
    if (is_error && consequences.reach_the_end()) continue;
    std::optional<Explanation> better =
        is_error && each.place.span ? explain(pitfalls, each) : std::nullopt;
    const bool is_explained = better && !only_adds_a_hint(*better->row);
    if (is_error && consequences.include(each, is_explained)) continue;
    if (is_explained) {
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
