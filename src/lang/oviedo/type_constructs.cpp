// The type rules of a construct, which follow from the sorts of its holes.
#include <fmt/core.h>

#include <algorithm>

#include "lang/oviedo/typing.h"
#include "lang/oviedo/verify_construct.h"
#include "support/text.h"

namespace pauta::oviedo {

TypeId Typing::type_of(const Expr&, ConstructUse& use) {
  const ConstructMatch& match = tree_.matches[use.match];
  return check_holes(use) ? tree_.type_of(match.construct->type, match.generic) : error_type;
}

bool Typing::check_holes(ConstructUse use) {
  ConstructMatch& match = tree_.matches[use.match];
  const Pattern& pattern = match.construct->pattern;
  bool is_right = true;
  std::vector<std::pair<const Hole*, ExprId>> generic;
  for_each_value(pattern, match.holes, [&](const Hole& hole, ExprId e) {
    if (!is_expression(hole.sort)) return;
    if (is_faulty(e) || (hole.is_lvalue && !require_lvalue(e, "change"))) {
      is_right = false;
    } else if (hole.sort == Sort::generic) {
      generic.emplace_back(&hole, e);
    } else {
      is_right = require_in_hole(*match.construct, hole, e, tree_.type_of(hole.sort, error_type)) &&
                 is_right;
    }
  });
  if (!is_right || !match.construct->is_generic()) return is_right;
  const std::optional<TypeId> type = choose_generic(*match.construct, generic);
  if (!type) return false;
  match.generic = *type;
  return std::all_of(generic.begin(), generic.end(), [&](const auto& each) {
    return require_in_hole(*match.construct, *each.first, each.second, *type);
  });
}

// A variable decides T, since it can't be converted. Otherwise the first value does, or the widest
// where values widen.
std::optional<TypeId> Typing::choose_generic(
    const Construct& construct, const std::vector<std::pair<const Hole*, ExprId>>& filled) {
  const std::vector<TypeId> allowed = types_for(construct, tree_.features);
  if (filled.empty()) return allowed.front();
  auto decisive = filled.front();
  for (const auto& each : filled) {
    const TypeId so_far = tree_[decisive.second].type, type = tree_[each.second].type;
    if (!decisive.first->is_lvalue &&
        (each.first->is_lvalue || (type != so_far && fits(so_far, type))))
      decisive = each;
  }
  const TypeId type = tree_[decisive.second].type;
  std::vector<std::string> names;
  for (const TypeId each : allowed) {
    if (each == type || (!decisive.first->is_lvalue && fits(type, each))) return each;
    names.push_back(a_type(each));
  }
  diagnostics_.error("operand-types"_code, tree_[decisive.second].span,
                     fmt::format("{} takes {}, but {} is {}", construct.name(), join(names, " or "),
                                 quoted(decisive.second), a_type(type)));
  return std::nullopt;
}

bool Typing::require_in_hole(const Construct& construct, const Hole& hole, ExprId e,
                             TypeId wanted) {
  const TypeId given = tree_[e].type;
  if (hole.is_lvalue ? given == wanted : fits(given, wanted)) return true;
  std::string message = fmt::format("{} takes {} here, but {} is {}", construct.name(),
                                    a_type(wanted), quoted(e), a_type(given));
  const Code code = hole.sort == Sort::condition ? "condition-type"_code : "operand-types"_code;
  hole.is_lvalue ? diagnostics_.error(code, tree_[e].span, std::move(message))
                 : report_misfit(code, e, wanted, std::move(message));
  return false;
}

}  // namespace pauta::oviedo
