// The constructs of a course. They are tried before the base's own grammar. If none matches, the
// tokens and the holes that were read go back into the stream, so nothing is ever parsed twice.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "lang/triangle/operators.h"
#include "lang/triangle/parser.h"

namespace pauta::triangle {
namespace {

// The hole at the end of `abs <e:int>` or `<a:int> max <b:int>` takes one operand, as Triangle's
// own operators do. That of `when <c:bool> then <a:T> else <b:T>` takes all it can, as `if` does.
bool takes_one_operand(const Construct& construct, const Hole& hole) {
  const Pattern& pattern = construct.pattern;
  if (!construct.is_expression()) return false;
  if (is_standard_operator(pattern.words[hole.word - 1].token)) return true;
  if (!pattern.can_end_after(hole.word) || construct.binds() == "loosest") return false;
  return !construct.binds().empty() || pattern.words[0].is_hole() || pattern.holes.size() == 1;
}

}  // namespace

// One run of the matcher, and all that it has taken from the token stream.
class Parser::Attempt final : public PatternInput {
 public:
  explicit Attempt(Parser& parser)
      : parser_(parser), in_(parser.in_), previous_end_(in_.previous_end()) {}

  bool at_token(std::string_view token) const override { return in_.at_text(token); }
  void take_token() override { keep(in_.take()); }

  bool at_hole(const Hole& hole) const override {
    switch (hole.sort) {
      case Sort::literal: return in_.at(Tok::integer);
      case Sort::name: return in_.at(Tok::name);
      case Sort::simple: return in_.at(Tok::name) || in_.at(Tok::parsed_expression);
      default: break;
    }
    if (is_expression(hole.sort)) return parser_.at_expression();
    // The empty command fills a hole only once at one place, or a repeated part would never end.
    return parser_.at_command() || (!parser_.words_.is_end_closed && !left_empty_.contains(&hole));
  }

  std::optional<std::uint32_t> read_hole(const HoleRequest& request) override {
    if (request.hole.sort == Sort::literal) return literal(request.hole);
    Token read = in_.token();
    Filling filling{read.span};
    if (request.hole.sort == Sort::name) {
      take_token();
      return fill(filling);
    }
    if (is_statement(request.hole.sort)) {
      filling.command = parser_.nested(parser_.commands_, [&] { return command(request); });
    } else {
      filling.expression = parser_.nested(parser_.expressions_, [&] {
        return takes_one_operand(request.construct, request.hole)
                   ? parser_.operand(request.followers)
                   : parser_.bare_expression(request.followers);
      });
    }
    if (in_.is_lost()) return std::nullopt;
    if (in_.token().span == read.span) {
      left_empty_.insert(&request.hole);
    } else {
      keep({filling.command != nullptr ? Tok::parsed_command : Tok::parsed_expression,
            in_.span_from(read.span), static_cast<std::int32_t>(parser_.parsed_.size())});
      parser_.parsed_.push_back(filling);
    }
    return fill(filling);
  }

  std::uint32_t fill(const Filling& filling) {
    fillings.push_back(filling);
    return static_cast<std::uint32_t>(fillings.size() - 1);
  }

  // False if the base would take what was read for something that it is not.
  bool hand_back() {
    const bool is_block =
        parser_.words_.is_end_closed || taken_.empty() || taken_[0].kind == Tok::begin;
    if (has_sequence_ && !is_block) return false;
    in_.hand_back(taken_, previous_end_);
    return true;
  }

  std::vector<Filling> fillings;

 private:
  void keep(Token token) {
    parser_.count_instruction();
    taken_.push_back(token);
    left_empty_.clear();
  }

  std::uint32_t literal(const Hole& hole) {
    const std::int32_t value = in_.token().value;
    if (hole.is_label && !labels_.emplace(&hole, value).second) {
      in_.complain("duplicate-label"_code, fmt::format("the label {} is used twice", value),
                   "the labels must all be different");
    }
    take_token();
    return static_cast<std::uint32_t>(value);
  }

  Command* command(const HoleRequest& request) {
    const Sort sort = request.hole.sort;
    if (sort == Sort::simple) return parser_.simple_command();
    if (sort == Sort::statement || (sort == Sort::block && !parser_.words_.is_end_closed)) {
      return parser_.body();
    }
    Command* read = parser_.command(request.followers);
    const std::vector<Command*>& all = std::get<Sequence>(read->form).commands;
    has_sequence_ = has_sequence_ || (!all.empty() && (!all[0] || all[0]->span != read->span));
    return read;
  }

  Parser& parser_;
  TokenStream& in_;
  std::uint32_t previous_end_;
  std::vector<Token> taken_;
  std::set<const Hole*> left_empty_;
  std::set<std::pair<const Hole*, std::int32_t>> labels_;
  // A hole has taken in a ';'.
  bool has_sequence_ = false;
};

void Parser::sort_constructs(const Course& course) {
  for (const auto& construct : course.constructs) {
    const Pattern& pattern = construct->pattern;
    if (!pattern.starts_with_expression()) {
      (construct->is_expression() ? operand_starts_ : command_starts_).push_back(construct.get());
    } else if (construct->is_expression()) {
      const bool is_tight = construct->binds() == "postfix" || pattern.holes[0].is_lvalue;
      (is_tight ? postfixes_ : infixes_).push_back(construct.get());
    } else {
      command_continuations_.push_back(construct.get());
      commands_start_with_values_ = commands_start_with_values_ || !pattern.holes[0].is_lvalue;
    }
  }
}

bool Parser::at_any(const Constructs& candidates) const {
  return std::any_of(candidates.begin(), candidates.end(), [&](const Construct* construct) {
    const Pattern& pattern = construct->pattern;
    const PatternWord& first = pattern.words[0];
    if (!first.is_hole()) return in_.at_text(first.token);
    if (!pattern.starts_with_expression()) return in_.at(Tok::integer);
    return std::any_of(first.successors.begin(), first.successors.end(),
                       [&](Successor next) { return in_.at_text(pattern.words[next.word].token); });
  });
}

std::optional<ConstructUse> Parser::match(const Constructs& candidates, Expression* first) {
  const bool is_value = candidates[0]->is_expression();
  // After an expression, the token may belong to whatever is around it.
  const bool may_be_the_bases =
      first != nullptr ? !in_.at(Tok::added) || in_.at_text(words_.until) ||
                             in_.at_text(words_.elsif) || in_.at_text(words_.and_)
      : is_value ? at_base_expression()
                 : at_base_command() || (commands_start_with_values_ && at_expression());
  Attempt attempt(*this);
  MatchOptions options;
  if (first != nullptr) options.first_hole = attempt.fill({first->span, first});
  MatchResult result = match_any(candidates, attempt, options);
  if (result.match) {
    if (first != nullptr && is_value) count_link();
    return ConstructUse{result.construct, std::move(*result.match), std::move(attempt.fillings)};
  }
  if (!in_.is_lost() && !(may_be_the_bases && result.is_short && attempt.hand_back())) {
    in_.fail(result.expected);
  }
  return std::nullopt;
}

}  // namespace pauta::triangle
