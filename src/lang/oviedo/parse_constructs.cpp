#include "lang/oviedo/parse_constructs.h"

#include <algorithm>
#include <utility>

#include "lang/oviedo/parser.h"

namespace pauta::oviedo {
namespace {

// It can stand where an assignment or a call without its ';' can, as `i++` does.
bool is_simple_statement(const Construct& construct) {
  const Pattern& pattern = construct.pattern;
  return pattern.words.back().token == ";" &&
         std::none_of(pattern.holes.begin(), pattern.holes.end(),
                      [](const Hole& hole) { return is_statement(hole.sort); });
}

}  // namespace

// One run of the matcher, and all that it has taken from the token stream.
class ConstructParser::Attempt final : public PatternInput {
 public:
  explicit Attempt(ConstructParser& owner)
      : owner_(owner), parser_(owner.parser_), in_(parser_.in_), before_(in_.previous()) {}

  bool at_token(std::string_view token) const override { return owner_.at_token(token); }
  void take_token() override { taken_.push_back(in_.take()); }

  bool at_hole(const Hole& hole) const override {
    switch (hole.sort) {
      case Sort::literal: return in_.at(TokenKind::integer);
      case Sort::simple: return parser_.at_expression() || owner_.at_statement();
      case Sort::statement: return parser_.at_statement() || in_.at(owner_.rules_.opener);
      case Sort::block: return parser_.at_block();
      case Sort::statements: return !in_.failed();
      default: return parser_.at_expression();
    }
  }

  std::optional<std::uint32_t> read_hole(const HoleRequest& request) override {
    if (request.hole.sort == Sort::literal) return taken_.emplace_back(in_.take()).value;
    const Span first = in_.peek().span;
    const bool is_code = is_statement(request.hole.sort);
    const std::uint32_t value =
        is_code ? parser_.tree_.keep(statements(request)) : expression(request);
    if (in_.failed()) return std::nullopt;
    if (in_.peek().span != first) {
      taken_.push_back({is_code ? TokenKind::parsed_block : TokenKind::parsed_expression,
                        cover(first, in_.previous().span), value});
    }
    return value;
  }

  // Text that starts with a token of the construct's own can't be the base's.
  bool may_be_the_bases() const {
    return taken_.empty() ||
           (taken_[0].kind != TokenKind::kw_added && taken_[0].kind != TokenKind::added_symbol);
  }
  void hand_back() { in_.hand_back(taken_, before_); }

 private:
  ExprId expression(const HoleRequest& request) {
    const auto level = parser_.nest();
    if (!level) return parser_.too_deep(parser_.missing());
    const int weakest = owner_.level_of_hole(request);
    return weakest >= postfix_level ? parser_.postfix(parser_.primary())
                                    : parser_.expression(weakest);
  }

  Block statements(const HoleRequest& request) {
    if (request.hole.sort == Sort::block) return parser_.construct_block();
    const auto level = parser_.nest();
    if (!level) return parser_.too_deep(Block{});
    const std::size_t mark = parser_.pending_statements_.size();
    const auto at_follower = [&] {
      return std::any_of(request.followers.begin(), request.followers.end(),
                         [&](std::string_view token) { return at_token(token); });
    };
    if (request.hole.sort == Sort::simple) {
      const bool outer = std::exchange(parser_.in_simple_hole_, true);
      if (!owner_.statement()) parser_.assignment_or_invocation();
      parser_.in_simple_hole_ = outer;
    } else if (request.hole.sort == Sort::statements) {
      while (!at_follower() && !parser_.at_end_of_block()) parser_.statement();
    } else if (in_.at(owner_.rules_.opener)) {
      in_.fail_expecting("one statement",
                         "for a block, the pattern's hole must have the sort 'block'");
    } else {
      parser_.statement();
    }
    return parser_.commit_statements(mark);
  }

  ConstructParser& owner_;
  Parser& parser_;
  TokenStream& in_;
  Token before_;
  std::vector<Token> taken_;
};

ConstructParser::ConstructParser(Parser& parser, const Course& course, const Rules& rules)
    : parser_(parser), rules_(rules) {
  for (const auto& construct : course.constructs) {
    const Pattern& pattern = construct->pattern;
    const bool goes_on = pattern.starts_with_expression();
    Candidates& kind = construct->is_expression()      ? (goes_on ? operators_ : operands_)
                       : !goes_on                      ? statements_
                       : pattern.hole_at(0)->is_lvalue ? after_variable_
                                                       : after_expression_;
    kind.push_back(construct.get());
  }
}

bool ConstructParser::at_token(std::string_view token) const {
  return parser_.in_.kind() >= TokenKind::left_paren && parser_.in_.text() == token;
}

bool ConstructParser::at_word(const Pattern& pattern, std::size_t word) const {
  return pattern.words[word].is_hole() ? parser_.in_.at(TokenKind::integer)
                                       : at_token(pattern.words[word].token);
}

bool ConstructParser::at_any(const Candidates& candidates, std::size_t read) const {
  return std::any_of(candidates.begin(), candidates.end(), [&](const Construct* construct) {
    const Pattern& pattern = construct->pattern;
    if (read == 0) return at_word(pattern, 0);
    const std::vector<Successor>& all = pattern.words[0].successors;
    return std::any_of(all.begin(), all.end(),
                       [&](Successor next) { return at_word(pattern, next.word); });
  });
}

bool ConstructParser::read_statement(const Candidates& all, std::optional<ExprId> first) {
  if (!at_any(all, first ? 1 : 0)) return false;
  Candidates candidates = all;
  if (parser_.in_simple_hole_) {
    std::erase_if(candidates, [](const Construct* each) { return !is_simple_statement(*each); });
  }
  const Span start = first ? parser_.tree_[*first].span : parser_.in_.peek().span;
  const std::optional<ConstructUse> use = read(candidates, first);
  if (use) parser_.add_statement(start, *use);
  return use || parser_.in_.failed();
}

std::optional<ExprId> ConstructParser::operation(ExprId left, int weakest, int strongest) {
  if (!at_any(operators_, 1)) return std::nullopt;
  Candidates candidates = operators_;
  std::erase_if(candidates, [&](const Construct* each) {
    return level_of(*each) < weakest || level_of(*each) > strongest;
  });
  return read_expression(candidates, left);
}

std::optional<ExprId> ConstructParser::read_expression(const Candidates& candidates,
                                                       std::optional<ExprId> first) {
  if (!at_any(candidates, first ? 1 : 0)) return std::nullopt;
  const Span start = first ? parser_.tree_[*first].span : parser_.in_.peek().span;
  const std::optional<ConstructUse> use = read(candidates, first);
  return use ? std::optional(parser_.add(start, *use)) : std::nullopt;
}

std::optional<ConstructUse> ConstructParser::read(const Candidates& candidates,
                                                  std::optional<ExprId> first) {
  if (candidates.empty()) return std::nullopt;
  const bool is_statement = !candidates[0]->is_expression();
  Attempt attempt(*this);
  MatchResult result =
      match_any(candidates, attempt,
                {first, is_statement && (parser_.in_simple_hole_ || !rules_.has_semicolons)});
  if (result.match) {
    parser_.tree_.matches.push_back({result.construct, std::move(*result.match)});
    return ConstructUse{static_cast<std::uint32_t>(parser_.tree_.matches.size() - 1)};
  }
  if (parser_.in_.failed()) return std::nullopt;
  if (result.is_short && attempt.may_be_the_bases()) {
    attempt.hand_back();
  } else {
    parser_.in_.fail_expecting(result.expected);
  }
  return std::nullopt;
}

int ConstructParser::level_of(const Construct& construct) const {
  return level_named(construct.binds(), rules_).value_or(postfix_level);
}

// A hole is a whole expression, unless an operator beside it must be left for the pattern. In
// `<a:T> < <b:T> < <c:T>`, b takes in `x + 1` but not `x < y`.
int ConstructParser::level_of_hole(const HoleRequest& request) const {
  const Construct& construct = request.construct;
  const Pattern& pattern = construct.pattern;
  int level = loosest_level;
  const auto bind_tighter_than = [&](int other) {
    level = std::max(level, std::min(other + 1, prefix_level));
  };
  if (construct.is_expression() && pattern.can_end_after(request.hole.word)) {
    const int own = level_of(construct);
    if (own == postfix_level) return own;
    if (own != loosest_level) bind_tighter_than(own);
  }
  const std::string_view before = pattern.words[request.hole.word - 1].token;
  if (request.hole.word == 1 && (before == "-" || before == "!")) return prefix_level;
  if (const std::optional<Operator> op = find_operator(before); op && request.hole.word > 1) {
    bind_tighter_than(oviedo::level_of(*op, rules_));
  }
  for (const std::string_view token : request.followers) {
    if (const std::optional<Operator> op = find_operator(token))
      bind_tighter_than(oviedo::level_of(*op, rules_));
    for (const Construct* other : operators_) {
      if (other->pattern.words[1].token == token) bind_tighter_than(level_of(*other));
    }
  }
  return level;
}

}  // namespace pauta::oviedo
