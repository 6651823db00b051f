// Follows the patterns of several constructs through a parser's input at once. It never goes back,
// and reads each hole once for all of them, so parsing stays linear whatever the patterns are.
#pragma once

#include <span>

#include "course/construct.h"

namespace pauta {

// What one use of a construct matched, or one turn of a part within it.
struct Match {
  // By hole, for the holes directly in it: a literal's value, or the parser's number for a node.
  std::vector<std::uint32_t> values;
  // By part, for the parts directly in it: each time that the part matched.
  std::vector<std::vector<Match>> turns;

  explicit Match(const Pattern& pattern)
      : values(pattern.holes.size()), turns(pattern.parts.size()) {}
};

// Calls `visit(hole, value)` for everything that was matched, in the order of the text.
template <class Visit>
void for_each_value(const Pattern& pattern, const Match& match, const Visit& visit,
                    std::size_t part = no_index) {
  const std::size_t end = part == no_index ? pattern.words.size() : pattern.parts[part].end;
  for (std::size_t at = part == no_index ? 0 : pattern.parts[part].begin; at < end;) {
    const PatternWord& word = pattern.words[at];
    if (word.part == part) {
      if (word.is_hole()) visit(pattern.holes[word.hole], match.values[word.hole]);
      ++at;
      continue;
    }
    std::size_t inner = word.part;
    while (pattern.parts[inner].parent != part) inner = pattern.parts[inner].parent;
    for (const Match& turn : match.turns[inner]) for_each_value(pattern, turn, visit, inner);
    at = pattern.parts[inner].end;
  }
}

// A hole that is about to be read.
struct HoleRequest {
  // The first of the constructs that want it.
  const Construct& construct;
  const Hole& hole;
  // The tokens that may come after it, in any of those constructs.
  std::vector<std::string_view> followers;
};

// What the matcher asks of a language's parser.
class PatternInput {
 public:
  virtual ~PatternInput() = default;

  virtual bool at_token(std::string_view token) const = 0;
  virtual void take_token() = 0;
  // Whether what the hole matches can start at the next token. Statements always can.
  virtual bool at_hole(const Hole& hole) const = 0;
  // Nothing after an error, which has been reported.
  virtual std::optional<std::uint32_t> read_hole(const HoleRequest& request) = 0;
};

struct MatchOptions {
  // The value of the patterns' first hole, if the parser has read that already.
  std::optional<std::uint32_t> first_hole;
  // A ';' that ends a pattern is not expected, as for the statements in the head of a `for`.
  bool without_terminator = false;
};

struct MatchResult {
  // Both are set if a construct matched.
  const Construct* construct = nullptr;
  std::optional<Match> match;
  // Otherwise, what could have come next, for a message: "'while' or ';'". It is empty if a hole
  // had an error.
  std::string expected;
  // No repeated part has matched, so only a bounded number of tokens and holes were read. A parser
  // may then hand those to the base's own grammar, without losing its linear time.
  bool is_short = true;
};

// The tokens that may follow the hole with which each of these patterns starts.
std::vector<std::string_view> tokens_after_first_hole(std::span<const Construct* const> constructs);

// A token is preferred to a hole, and either to the end of a pattern.
MatchResult match_any(std::span<const Construct* const> candidates, PatternInput& input,
                      const MatchOptions& options = {});

}  // namespace pauta
