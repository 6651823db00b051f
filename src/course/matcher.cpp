#include "course/matcher.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace pauta {
namespace {

// A construct that has matched so far.
struct Rival {
  const Construct* construct;
  // Each word that it has matched, with the value if that was a hole.
  std::vector<std::pair<Successor, std::uint32_t>> trail;
  // How it goes on, once that has been chosen.
  Successor next;

  const Pattern& pattern() const { return construct->pattern; }
  std::span<const Successor> successors() const {
    static constexpr Successor start[] = {{0}};
    if (trail.empty()) return start;
    return pattern().words[trail.back().first.word].successors;
  }
};

Match match_of(const Rival& rival) {
  const Pattern& pattern = rival.pattern();
  Match whole(pattern);
  for (const auto& [step, value] : rival.trail) {
    const PatternWord& word = pattern.words[step.word];
    Match* turn = &whole;
    bool is_new = false;
    for (const std::size_t part : pattern.path_to(word.part)) {
      is_new = is_new || part == step.entered;
      if (is_new) turn->turns[part].emplace_back(pattern);
      turn = &turn->turns[part].back();
    }
    if (word.is_hole()) turn->values[word.hole] = value;
  }
  return whole;
}

std::string description_of(const Hole& hole) {
  if (is_expression(hole.sort)) return hole.is_lvalue ? "a variable" : "an expression";
  switch (hole.sort) {
    case Sort::literal: return "a whole number";
    case Sort::name: return "a name";
    case Sort::simple: return "an assignment or a call";
    case Sort::block: return "a block";
    default: return "a statement";
  }
}

class Matcher {
 public:
  Matcher(std::span<const Construct* const> candidates, PatternInput& input,
          const MatchOptions& options)
      : input_(input), options_(options) {
    for (const Construct* construct : candidates) rivals_.push_back({construct, {}, {0}});
    if (options.first_hole) advance(*options.first_hole);
  }

  MatchResult run() {
    for (;;) {
      if (choose([&](const PatternWord& word, const Hole* hole) {
            return hole == nullptr && input_.at_token(word.token);
          })) {
        input_.take_token();
        advance(0);
      } else if (choose([&](const PatternWord&, const Hole* hole) {
                   return hole != nullptr && input_.at_hole(*hole);
                 })) {
        const std::optional<std::uint32_t> value = input_.read_hole(request());
        if (!value) return std::move(result_);
        advance(*value);
      } else {
        return finish();
      }
    }
  }

 private:
  bool ends(const Rival& rival, Successor next) const {
    if (next.word == no_index) return true;
    const PatternWord& word = rival.pattern().words[next.word];
    return options_.without_terminator && next.word + 1 == rival.pattern().words.size() &&
           word.token == ";" && word.part == no_index;
  }

  // Keeps the rivals that can go on with a word that `fits`, unless none can.
  template <class Fits>
  bool choose(const Fits& fits) {
    bool any = false;
    for (Rival& rival : rivals_) {
      rival.next = {};
      for (const Successor next : rival.successors()) {
        const Pattern& pattern = rival.pattern();
        if (ends(rival, next) || !fits(pattern.words[next.word], pattern.hole_at(next.word)))
          continue;
        rival.next = next;
        any = true;
      }
    }
    if (any) std::erase_if(rivals_, [](const Rival& rival) { return rival.next.word == no_index; });
    return any;
  }

  void advance(std::uint32_t value) {
    for (Rival& rival : rivals_) {
      const Pattern& pattern = rival.pattern();
      rival.trail.emplace_back(rival.next, value);
      for (const std::size_t part : pattern.path_to(pattern.words[rival.next.word].part)) {
        if (pattern.parts[part].repeats) result_.is_short = false;
      }
    }
  }

  HoleRequest request() const {
    const Rival& first = rivals_.front();
    HoleRequest wanted{*first.construct, *first.pattern().hole_at(first.next.word)};
    for (const Rival& rival : rivals_) {
      for (const Successor next : rival.pattern().words[rival.next.word].successors) {
        if (next.word == no_index || rival.pattern().words[next.word].is_hole()) continue;
        wanted.followers.push_back(rival.pattern().words[next.word].token);
      }
    }
    return wanted;
  }

  MatchResult finish() {
    std::vector<std::string> expected;
    for (const Rival& rival : rivals_) {
      for (const Successor next : rival.successors()) {
        if (ends(rival, next)) return {rival.construct, match_of(rival)};
        const Hole* hole = rival.pattern().hole_at(next.word);
        const std::string text = hole != nullptr
                                     ? description_of(*hole)
                                     : fmt::format("'{}'", rival.pattern().words[next.word].token);
        if (std::count(expected.begin(), expected.end(), text) == 0) expected.push_back(text);
      }
    }
    result_.expected = join(expected, " or ");
    return std::move(result_);
  }

  PatternInput& input_;
  const MatchOptions& options_;
  std::vector<Rival> rivals_;
  MatchResult result_;
};

}  // namespace

std::vector<std::string_view> tokens_after_first_hole(
    std::span<const Construct* const> constructs) {
  std::vector<std::string_view> tokens;
  for (const Construct* construct : constructs) {
    const std::vector<PatternWord>& words = construct->pattern.words;
    for (const Successor next : words[0].successors) tokens.push_back(words[next.word].token);
  }
  return tokens;
}

MatchResult match_any(std::span<const Construct* const> candidates, PatternInput& input,
                      const MatchOptions& options) {
  return Matcher(candidates, input, options).run();
}

}  // namespace pauta
