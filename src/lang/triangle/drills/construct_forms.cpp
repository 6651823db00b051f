#include "lang/triangle/drills/construct_forms.h"

#include <fmt/core.h>

#include <algorithm>

#include "lang/triangle/operators.h"
#include "support/text.h"

namespace pauta::triangle::drills {
namespace {

bool is_one_line(const Node& node) {
  const bool breaks =
      node.pattern.find('\n') != std::string::npos && (!node.is_list || node.parts.size() > 1);
  return !breaks && std::all_of(node.parts.begin(), node.parts.end(), is_one_line);
}

// Writes the words of a pattern with spaces between them. A body that is a sequence gets lines of
// its own, and so does each turn of a repeated part that holds a body.
class FormWriter {
 public:
  FormWriter(const Construct& construct,
             const std::function<Node(const Hole&, std::uint32_t)>& fill)
      : construct_(construct), pattern_(construct.pattern), fill_(fill) {}

  Node write(const Match& match, std::size_t part) const {
    Node node;
    const std::size_t end = part == no_index ? pattern_.words.size() : pattern_.parts[part].end;
    for (std::size_t at = part == no_index ? 0 : pattern_.parts[part].begin; at < end;) {
      const PatternWord& word = pattern_.words[at];
      if (word.part != part) {
        const std::size_t inner = pattern_.path_to(word.part)[pattern_.path_to(part).size()];
        add_turns(node, match, inner);
        at = pattern_.parts[inner].end;
        continue;
      }
      const bool starts_line =
          node.pattern.ends_with('\n') || (at == pattern_begin(part) && has_lines(part));
      if (at > 0 && !starts_line && needs_space(at)) node.pattern += ' ';
      word.is_hole() ? add_hole(node, at, match.values[word.hole])
                     : void(node.pattern += verbatim(word.token));
      ++at;
    }
    return node;
  }

 private:
  std::size_t pattern_begin(std::size_t part) const {
    return part == no_index ? 0 : pattern_.parts[part].begin;
  }

  bool has_lines(std::size_t part) const {
    return part != no_index && pattern_.parts[part].repeats &&
           std::any_of(pattern_.holes.begin(), pattern_.holes.end(), [&](const Hole& hole) {
             return hole.part == part && is_statement(hole.sort);
           });
  }

  bool needs_space(std::size_t at) const {
    const PatternWord &word = pattern_.words[at], &before = pattern_.words[at - 1];
    const bool is_mark =
        word.token == ";" || word.token == "," || word.token == ")" || word.token == "]";
    const bool is_suffix = before.is_hole() && word.part == before.part && !is_name(word.token) &&
                           !word.is_hole() &&
                           (word.token == ":" || at + 1 == pattern_.words.size());
    return !is_mark && !is_suffix && before.token != "(" && before.token != "[";
  }

  void add_turns(Node& node, const Match& match, std::size_t part) const {
    Nodes turns;
    for (const Match& turn : match.turns[part]) turns.push_back(write(turn, part));
    node.pattern += has_lines(part) ? "\n@\n" : "@";
    node.parts.push_back(list(has_lines(part) ? "\n" : "", std::move(turns)));
  }

  void add_hole(Node& node, std::size_t at, std::uint32_t value) const {
    const Node& filling = node.parts.emplace_back(fill_(*pattern_.hole_at(at), value));
    const std::vector<Successor>& next = pattern_.words[at].successors;
    const bool is_beside_operand =
        at == 0 || construct_.is_expression() ||
        std::any_of(next.begin(), next.end(), [&](Successor each) {
          return each.word != no_index && (pattern_.words[each.word].is_hole() ||
                                           is_standard_operator(pattern_.words[each.word].token));
        });
    if (filling.is_list && node.pattern.ends_with(' ')) node.pattern.pop_back();
    node.pattern += filling.is_list ? "\n@\n" : is_beside_operand ? "?" : "@";
  }

  const Construct& construct_;
  const Pattern& pattern_;
  const std::function<Node(const Hole&, std::uint32_t)>& fill_;
};

}  // namespace

Feature feature_of(const Construct& construct, std::string_view situation) {
  return {construct.template_name,
          situation.empty() ? construct.name() : fmt::format("{} {}", construct.name(), situation)};
}

Node construct_form(const Construct& construct, const Match& match, const std::string& sort,
                    const std::function<Node(const Hole&, std::uint32_t)>& fill) {
  Node node = FormWriter(construct, fill).write(match, no_index);
  node.sort = sort.empty() ? statement_sort : sort;
  node.compound = construct.is_expression();
  return with(feature_of(construct), std::move(node));
}

Node body_form(const Construct& construct, const Hole& hole, Nodes body, bool takes_sequence) {
  if (hole.sort == Sort::simple) return body.empty() ? text("") : std::move(body.front());
  if (takes_sequence) return commands(std::move(body));
  // More of the construct follows on the same line, so a short block stays on it.
  const bool is_last = hole.part == no_index && construct.pattern.can_end_after(hole.word);
  const bool is_short = body.size() <= 3 && std::all_of(body.begin(), body.end(), is_one_line);
  Node inside = commands(std::move(body));
  if (is_last || !is_short) return form("", "`block`\n@\nend", {std::move(inside)});
  inside.pattern = "; ";
  return form("", "`block` @ end", {std::move(inside)});
}

}  // namespace pauta::triangle::drills
