// The scope and type rules of a course's construct, which follow from the sorts of its holes.
#include <algorithm>

#include "lang/triangle/checker.h"
#include "lang/triangle/construct_code.h"

namespace pauta::triangle {

TypeId Checker::type_of(ConstructUse& use, Span) {
  check_holes(use);
  return type_of_sort(use.construct->type, use.generic);
}

// The holes that don't see the new names come first, as the bounds of a `for` do.
void Checker::check_holes(ConstructUse& use) {
  const Construct& construct = *use.construct;
  use.generic = unknown_type;
  const auto check_those = [&](bool seeing_names) {
    for_each_value(construct.pattern, use.match, [&](const Hole& hole, std::uint32_t value) {
      if (construct.sees_names(hole) != seeing_names) return;
      if (is_statement(hole.sort)) check(*use.fillings[value].command);
      if (is_expression(hole.sort)) check_hole(use, hole, *use.fillings[value].expression);
    });
  };
  check_those(false);
  scopes_.open();
  for_each_value(construct.pattern, use.match, [&](const Hole& hole, std::uint32_t value) {
    if (hole.sort != Sort::name) return;
    Filling& name = use.fillings[value];
    name.entity = scopes_.declare(name.span, Kind::constant, integer_type);
    name.entity->bound_by = construct.name();
  });
  check_those(true);
  scopes_.close(Scopes::Unused::ignore);
  if (use.generic == unknown_type && !diagnostics_.has_errors()) {
    use.generic = types_for(construct).front();
  }
}

// The first hole of the sort T decides what T is.
void Checker::check_hole(ConstructUse& use, const Hole& hole, Expression& expression) {
  const std::string& name = use.construct->name();
  if (hole.sort == Sort::condition && !hole.is_lvalue) return check_condition(expression);
  Vname* variable = hole.is_lvalue ? as_vname(expression) : nullptr;
  const TypeId type = expression.type =
      variable != nullptr ? variable_type(*variable, "changed") : type_of(expression);
  if (hole.is_lvalue && variable == nullptr) {
    error("not-a-variable"_code, expression.span, "", "{} takes a variable here, but {} is a value",
          name, quote(expression.span));
    return;
  }
  const TypeId wanted = type_of_sort(hole.sort, use.generic);
  const std::vector<TypeId> allowed =
      wanted == unknown_type ? types_for(*use.construct) : std::vector{wanted};
  if (type == unknown_type || std::count(allowed.begin(), allowed.end(), type) > 0) {
    if (hole.sort == Sort::generic && type != unknown_type) use.generic = type;
    return;
  }
  std::vector<std::string> names;
  names.reserve(allowed.size());
  for (const TypeId each : allowed) names.push_back(types_.with_article(each));
  error("operand-types"_code, expression.span, hole.is_lvalue ? "" : conversion_hint(type, wanted),
        "{} takes {} here, but this is {}", name, join(names, " or "), types_.with_article(type));
}

}  // namespace pauta::triangle
