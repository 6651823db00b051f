#include "course/holes.h"

#include <fmt/core.h>

#include <algorithm>

namespace pauta {
namespace {

bool has_code_for(const Construct& construct, const Hole& hole) {
  return std::any_of(construct.code.begin(), construct.code.end(), [&](const CodeItem& item) {
    return item.kind == CodeItem::Kind::function && &construct.pattern.holes[item.hole] == &hole;
  });
}

// As in `zero ( <e:T> )`, where nothing else says what T is.
bool only_gives_the_type(const Construct& construct, const Hole& hole) {
  const auto is_generic = [](const Hole& each) { return each.sort == Sort::generic; };
  const auto has_suffix = [](const CodeItem& item) {
    return item.text.find("{T}") != std::string::npos;
  };
  const std::vector<Hole>& holes = construct.pattern.holes;
  return is_generic(hole) && std::count_if(holes.begin(), holes.end(), is_generic) == 1 &&
         (construct.type == Sort::generic ||
          std::any_of(construct.code.begin(), construct.code.end(), has_suffix));
}

}  // namespace

void warn_of_unused_holes(const Construct& construct, Diagnostics& diagnostics) {
  for (const Hole& hole : construct.pattern.holes) {
    if (!is_expression(hole.sort) && !is_statement(hole.sort)) continue;
    if (has_code_for(construct, hole) || only_gives_the_type(construct, hole)) continue;
    diagnostics.add(
        {Severity::warning,
         "construct-code"_code,
         {construct.file(), construct.pattern.words[hole.word].span},
         fmt::format("the code never uses the hole '{}', so what a program writes there "
                     "would never run",
                     hole.name),
         is_statement(hole.sort)
             ? fmt::format("add execute[[{}]] to the code, or remove the hole", hole.name)
             : fmt::format("apply a code function to [[{}]], or remove the hole", hole.name)});
  }
}

bool keeps_its_tokens(const Construct& construct,
                      const std::function<bool(const Hole&, std::string_view)>& continues,
                      Diagnostics& diagnostics) {
  const Pattern& pattern = construct.pattern;
  for (const Hole& hole : pattern.holes) {
    // After a hole that starts a pattern, the construct is tried before the base's grammar.
    if (hole.word == 0) continue;
    for (const Successor next : pattern.words[hole.word].successors) {
      if (next.word == no_index) continue;
      const PatternWord& word = pattern.words[next.word];
      if (word.is_hole() || !continues(hole, word.token)) continue;
      return refuse(diagnostics, "construct-pattern"_code, construct.file(), word.span,
                    fmt::format("this '{0}' would be read as part of the hole '{1}' before it, "
                                "since a name can go on with '{0}'",
                                word.token, hole.name),
                    "put a keyword before it, or choose a token such as | or ::");
    }
  }
  return true;
}

}  // namespace pauta
