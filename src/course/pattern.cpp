#include "course/pattern.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "support/rough_tokens.h"
#include "support/text.h"

namespace pauta {
namespace {

constexpr std::array<std::string_view, 11> sort_names = {
    "int",  "real",      "char",       "bool",  "T",     "literal",
    "name", "statement", "statements", "block", "simple"};

constexpr std::size_t most_words = 60;
constexpr std::size_t most_parts = 8;

// Brackets and separators stand next to each other in ordinary programs, as in `f(x);`, so a longer
// token must not take them in.
bool is_symbol(std::string_view word) {
  const auto all_among = [&](std::string_view set) {
    return word.find_first_not_of(set) == word.npos;
  };
  return all_among("!#$%&*+-./:<=>?@\\^`|~") || (word.size() == 1 && all_among("()[]{},;"));
}

bool is_closing_mark(std::string_view word) { return is_among(word, ")?> )*> )+>"); }

// A word that should have been several, with the spaces that it lacks: "(<e:int>)" becomes
// "( <e:int> )".
std::string with_spaces(std::string_view word) {
  std::vector<std::string> pieces;
  while (!word.empty()) {
    const auto size_while = [&](const auto& holds) {
      std::size_t size = 1;
      while (size < word.size() && holds(word.substr(0, size + 1))) ++size;
      return size;
    };
    const bool is_hole =
        word.size() > 2 && word[0] == '<' && is_name_start(word[1]) && word.find('>') != word.npos;
    const std::size_t size = is_hole                              ? word.find('>') + 1
                             : word.starts_with("<(")             ? 2
                             : is_closing_mark(word.substr(0, 3)) ? 3
                             : is_name_start(word[0])             ? size_while(is_name)
                                                                  : 1;
    const std::string_view piece = word.substr(0, size);
    if (!pieces.empty() && is_symbol(pieces.back() + std::string(piece))) {
      pieces.back() += piece;
    } else {
      pieces.emplace_back(piece);
    }
    word.remove_prefix(size);
  }
  return join(pieces, " ");
}

class PatternReader {
 public:
  PatternReader(const FileText& written, Diagnostics& diagnostics)
      : written_(written), diagnostics_(diagnostics) {}

  std::optional<Pattern> read() {
    for (const std::string_view word : words_of(written_.text)) {
      if (!add(word)) return std::nullopt;
    }
    if (!is_complete()) return std::nullopt;
    for (std::size_t word = 0; word < pattern_.words.size(); ++word) {
      leave(word, word + 1, pattern_.words[word].part, no_index);
      if (!is_unambiguous_after(word)) return std::nullopt;
    }
    return std::move(pattern_);
  }

 private:
  bool fail(Span span, std::string message, std::string hint = {}) {
    return refuse(diagnostics_, "construct-pattern"_code, written_.file, span, std::move(message),
                  std::move(hint));
  }

  bool add(std::string_view word) {
    const Span span = written_.span_of(word);
    if (pattern_.words.size() == most_words ||
        (word == "<(" && pattern_.parts.size() == most_parts)) {
      return fail(span,
                  fmt::format("a pattern has at most {} words and {} optional or repeated parts",
                              most_words, most_parts));
    }
    if (word == "<(") return open_part(span);
    if (is_closing_mark(word)) return close_part(word[1], span);
    if (word.size() > 2 && word.front() == '<' && word.find('>') == word.size() - 1 &&
        is_name_start(word[1])) {
      return add_hole(word, span);
    }
    if (!is_name(word) && !is_symbol(word)) return refuse_word(word, span);
    pattern_.words.push_back({std::string(word), no_index, open_, span});
    return true;
  }

  bool refuse_word(std::string_view word, Span span) {
    const std::string quoted = excerpt(word);
    if (open_ != no_index && is_among(word, ")> )? )* )+ )>? )>* )>+")) {
      return fail(span, fmt::format("'{}' does not end a part", quoted),
                  "write )?> if it may be left out, )*> if it comes any number of times, or )+> if "
                  "it comes at least once");
    }
    if (word.size() > 1 && word[0] == '<' && is_name_start(word[1]) &&
        word.find('>') == word.npos) {
      return refuse_open_hole(word, span);
    }
    const std::string message = fmt::format("'{}' is not one token or one hole", quoted);
    // As two tokens, it would be taken for an index or a call.
    if (is_among(word, "[] ()") && !pattern_.words.empty() && pattern_.words.back().is_hole()) {
      return fail(span, message, "a new token has no brackets in it; choose one such as | or ::");
    }
    const std::string spaced = with_spaces(word);
    const std::vector<std::string_view> pieces = words_of(spaced);
    const bool is_mended = std::none_of(pieces.begin(), pieces.end(), [](std::string_view piece) {
      return !is_ascii(piece[0]) || is_digit(piece[0]) || piece[0] == '\'' || piece[0] == '"';
    });
    return fail(span, message,
                is_mended ? "put spaces between the words: " + excerpt(spaced)
                          : "a token is a name, one bracket, or a row of symbols such as ->, and "
                            "it has no quotes around it");
  }

  // `word` starts a hole, and doesn't end it.
  bool refuse_open_hole(std::string_view word, Span span) {
    const std::string_view text = written_.text;
    const std::string_view rest = text.substr(static_cast<std::size_t>(word.data() - text.data()));
    const std::size_t end = rest.find_first_of("<>", 1);
    if (end == rest.npos || rest[end] == '<') {
      return fail(span, "this hole has no '>'", fmt::format("write {}>", excerpt(word)));
    }
    const std::string_view hole = rest.substr(0, end + 1);
    return fail(written_.span_of(hole), "a hole has no spaces in it",
                "write " + excerpt(replace_all(hole, " ", "")));
  }

  bool open_part(Span span) {
    if (pattern_.words.empty()) {
      return fail(span, "a pattern cannot start with an optional or repeated part",
                  "write one construct with this part, and one without it");
    }
    pattern_.parts.push_back({false, false, open_, pattern_.words.size()});
    open_ = pattern_.parts.size() - 1;
    openers_.push_back(span);
    return true;
  }

  bool close_part(char count, Span span) {
    if (open_ == no_index) return fail(span, "no part is open here", "start the part with <(");
    PatternPart& part = pattern_.parts[open_];
    part.optional = count != '+';
    part.repeats = count != '?';
    part.end = pattern_.words.size();
    if (!needs_a_word(open_)) {
      return fail(cover(openers_[open_], span), "this part can match nothing at all",
                  "give it a token or a hole that must be there");
    }
    open_ = part.parent;
    return true;
  }

  // Whether it has a word of its own, outside the parts within it, that takes at least a token.
  bool needs_a_word(std::size_t part) const {
    return std::any_of(pattern_.words.begin(), pattern_.words.end(), [&](const PatternWord& word) {
      return word.part == part &&
             (!word.is_hole() || pattern_.holes[word.hole].sort != Sort::statements);
    });
  }

  // hole = "<" NAME ":" ["&"] SORT ">"
  bool add_hole(std::string_view word, Span span) {
    const std::vector<std::string_view> halves = split(word.substr(1, word.size() - 2), ':');
    if (halves.size() != 2 || !is_name(halves[0])) {
      return fail(span, fmt::format("'{}' is not a hole", excerpt(word)),
                  "a hole has a name and a sort, as in <test:bool>");
    }
    const bool is_lvalue = halves[1].starts_with('&');
    const bool is_label = halves[1] == "label";
    const std::optional<Sort> sort =
        is_label ? Sort::literal : find_sort(halves[1].substr(is_lvalue ? 1 : 0));
    if (!sort || (is_lvalue && !is_expression(*sort))) {
      return fail(
          span, fmt::format("'{}' is not a sort", excerpt(halves[1])),
          fmt::format("the sorts are {}, label; put & before one of the first five for a variable",
                      join({sort_names.begin(), sort_names.end()}, ", ")));
    }
    if (halves[0] == "T" || pattern_.find_hole(halves[0]) != no_index) {
      return fail(span, fmt::format("the name '{}' is taken", excerpt(halves[0])),
                  "give each hole a name of its own, other than T");
    }
    pattern_.holes.push_back(
        {std::string(halves[0]), *sort, is_lvalue, pattern_.words.size(), open_, is_label});
    pattern_.words.push_back({"", pattern_.holes.size() - 1, open_, span});
    return true;
  }

  bool is_complete() {
    if (open_ != no_index) {
      return fail(openers_[open_], "this part is never closed", "end it with )?>, )*> or )+>");
    }
    if (pattern_.words.empty()) {
      return fail(written_.span, "the pattern is empty, so it matches nothing",
                  "write its tokens and holes, as in: repeat <body:block> until <test:bool> ;");
    }
    const auto is_required_token = [&](const PatternWord& word) {
      const std::vector<std::size_t> path = pattern_.path_to(word.part);
      return !word.is_hole() && std::none_of(path.begin(), path.end(), [&](std::size_t part) {
        return pattern_.parts[part].optional;
      });
    };
    if (std::any_of(pattern_.words.begin(), pattern_.words.end(), is_required_token)) return true;
    return fail(written_.span, "the pattern needs no token, so it matches everything of its sort",
                "add a keyword or an operator that must be there");
  }

  // Finds the successors of `from`, given that the pattern has reached word `next` inside `part`.
  void leave(std::size_t from, std::size_t next, std::size_t part, std::size_t entered) {
    for (; part != no_index && pattern_.parts[part].end == next;
         part = pattern_.parts[part].parent) {
      if (pattern_.parts[part].repeats) enter(from, pattern_.parts[part].begin, part, part);
    }
    enter(from, next, part, entered);
  }

  // Goes to the word `next` from within `part`, into each part that begins there or else past it.
  void enter(std::size_t from, std::size_t next, std::size_t part, std::size_t entered) {
    std::vector<Successor>& successors = pattern_.words[from].successors;
    if (next == pattern_.words.size()) return successors.push_back({});
    if (pattern_.words[next].part == part) return successors.push_back({next, entered});
    const std::size_t inner =
        pattern_.path_to(pattern_.words[next].part)[pattern_.path_to(part).size()];
    enter(from, next, inner, entered == no_index ? inner : entered);
    if (pattern_.parts[inner].optional) leave(from, pattern_.parts[inner].end, part, entered);
  }

  bool is_unambiguous_after(std::size_t word) {
    const std::vector<Successor>& all = pattern_.words[word].successors;
    for (std::size_t i = 0; i < all.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (all[i].word == no_index || all[j].word == no_index) continue;
        const PatternWord& first = pattern_.words[all[j].word];
        const PatternWord& second = pattern_.words[all[i].word];
        if (first.token != second.token) continue;
        return fail(second.span,
                    first.is_hole() ? "two holes can come at this point, and one hides the other"
                                    : fmt::format("this '{}' can't be told from the one before it",
                                                  first.token),
                    "start each optional or repeated part with a token of its own");
      }
    }
    const Hole* hole = pattern_.hole_at(word);
    if (hole == nullptr || hole->sort != Sort::statements) return true;
    const auto is_token = [&](Successor next) {
      return next.word != no_index && !pattern_.words[next.word].is_hole();
    };
    if (std::all_of(all.begin(), all.end(), is_token)) return true;
    return fail(pattern_.words[word].span,
                "nothing ends these statements, so they match everything",
                "put a token such as 'end' after them, or use the sort 'block'");
  }

  const FileText& written_;
  Diagnostics& diagnostics_;
  Pattern pattern_;
  std::size_t open_ = no_index;
  // By part.
  std::vector<Span> openers_;
};

}  // namespace

std::string_view name_of(Sort sort) { return sort_names[static_cast<std::size_t>(sort)]; }

std::optional<Sort> find_sort(std::string_view name) {
  const auto* found = std::find(sort_names.begin(), sort_names.end(), name);
  if (found == sort_names.end()) return std::nullopt;
  return static_cast<Sort>(found - sort_names.begin());
}

bool read_alike(const Hole& a, const Hole& b) {
  return a.sort == b.sort || (is_expression(a.sort) && is_expression(b.sort));
}

std::size_t Pattern::find_hole(std::string_view name) const {
  for (std::size_t hole = 0; hole < holes.size(); ++hole) {
    if (holes[hole].name == name) return hole;
  }
  return no_index;
}

bool Pattern::can_end_after(std::size_t word) const {
  const std::vector<Successor>& all = words[word].successors;
  return std::any_of(all.begin(), all.end(), [](Successor next) { return next.word == no_index; });
}

bool Pattern::ends_with_expression() const {
  return std::any_of(holes.begin(), holes.end(), [&](const Hole& hole) {
    return is_expression(hole.sort) && can_end_after(hole.word);
  });
}

std::vector<std::size_t> Pattern::path_to(std::size_t part) const {
  std::vector<std::size_t> path;
  for (; part != no_index; part = parts[part].parent) path.insert(path.begin(), part);
  return path;
}

std::optional<Pattern> read_pattern(const FileText& written, Diagnostics& diagnostics) {
  return PatternReader(written, diagnostics).read();
}

}  // namespace pauta
