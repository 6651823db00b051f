#include "lang/oviedo/assignments.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "support/text.h"

namespace pauta::oviedo {

bool is_text(const Tree& tree, ExprId e) {
  const ArrayType* array = tree.array_type(e);
  return tree.features.char_arrays && array != nullptr && array->element == char_type;
}

void Assignments::check(const Assignment& assignment, Span) {
  const auto [left, right, initialises] = assignment;
  typing_.infer(std::max(left, right));
  if (initialises && std::exchange(last_value_, right) == right) return;
  if (!typing_.require_lvalue(left, "assign to")) {
    typing_.is_faulty(right);
  } else if (std::holds_alternative<ArrayLiteral>(tree_[right].node)) {
    check_list(right, tree_[left].type);
  } else if (!check_whole(assignment)) {
    const bool assignable = typing_.require_simple(left, "assigned");
    if (!typing_.is_faulty(right) && assignable) check_value(right, left);
  }
}

bool Assignments::check_target(ExprId target) {
  return typing_.require_lvalue(target, "assign to") && typing_.require_simple(target, "assigned");
}

void Assignments::check_value(ExprId value, ExprId target) {
  const TypeId given = tree_[value].type, wanted = tree_[target].type;
  if (typing_.fits(given, wanted)) return;
  typing_.report_misfit("assign-type"_code, value, wanted,
                        fmt::format("cannot assign {} to {}, which is {}", typing_.a_type(given),
                                    typing_.quoted(target), typing_.a_type(wanted)));
}

// The elements of a list widen in every course.
void Assignments::check_list(ExprId list, TypeId wanted) {
  const auto* literal = std::get_if<ArrayLiteral>(&tree_[list].node);
  const auto* array = std::get_if<ArrayType>(&tree_.types[wanted].node);
  const auto refuse = [&](std::string message) {
    diagnostics_.error("assign-type"_code, tree_[list].span, std::move(message));
  };
  if (wanted == error_type || (literal == nullptr && typing_.is_faulty(list))) return;
  if (literal == nullptr) {
    const TypeId given = tree_[list].type;
    if (is_simple(wanted) && (given == wanted || (is_number(wanted) && given < wanted))) return;
    return refuse(fmt::format("this element is {}, but must be {}", typing_.a_type(given),
                              array != nullptr ? "a list in braces" : typing_.a_type(wanted)));
  }
  if (array == nullptr)
    return refuse(fmt::format("a list can be assigned only to an array, and not to {}",
                              typing_.a_type(wanted)));
  if (array->length >= 0 && literal->elements.size() > static_cast<std::uint32_t>(array->length)) {
    return refuse(fmt::format("the list has {}, and the array only {}",
                              count_of(literal->elements.size(), "element"), array->length));
  }
  for (const ExprId element : tree_[literal->elements]) check_list(element, array->element);
}

// False unless a feature assigns the target as a whole.
bool Assignments::check_whole(const Assignment& assignment) {
  const auto [left, right, initialises] = assignment;
  const bool is_struct = tree_.features.struct_assignment &&
                         std::holds_alternative<StructType>(tree_.types[tree_[left].type].node);
  if (!is_struct && !is_text(tree_, left)) return false;
  if (typing_.is_faulty(right)) return true;
  const bool fits = is_struct ? is_same_shape(tree_[left].type, tree_[right].type)
                              : is_text(tree_, right) && tree_.array_type(right)->length >=
                                                             tree_.array_type(left)->length;
  if (!fits) {
    diagnostics_.error("assign-type"_code, tree_[right].span,
                       fmt::format("{} can be assigned only from {}", typing_.quoted(left),
                                   is_struct ? "a struct with the same fields"
                                             : "an array of char that is at least as long"));
  }
  return true;
}

// Named structs can hold each other to any depth, so this keeps its own stack.
bool Assignments::is_same_shape(TypeId a, TypeId b) {
  std::vector<std::pair<TypeId, TypeId>> waiting = {{a, b}};
  while (!waiting.empty()) {
    const auto [first, second] = waiting.back();
    waiting.pop_back();
    if (first == second || first == error_type || second == error_type ||
        !alike_.emplace(first, second).second)
      continue;
    const auto& left = tree_.types[first].node;
    const auto& right = tree_.types[second].node;
    bool same = left.index() == right.index() && !is_simple(first);
    if (const auto* array = std::get_if<ArrayType>(&left); same && array != nullptr) {
      same = array->length == std::get<ArrayType>(right).length;
      waiting.emplace_back(array->element, std::get<ArrayType>(right).element);
    } else if (same) {
      const auto ours = tree_[std::get<StructType>(left).fields],
                 theirs = tree_[std::get<StructType>(right).fields];
      same = ours.size() == theirs.size();
      for (std::size_t i = 0; same && i < ours.size(); ++i) {
        same = ours[i].name.id == theirs[i].name.id;
        waiting.emplace_back(ours[i].type, theirs[i].type);
      }
    }
    if (same) continue;
    alike_.clear();
    return false;
  }
  return true;
}

void Assignments::check(const ParallelAssignment& assignment, Span span) {
  const auto targets = tree_[assignment.targets], values = tree_[assignment.values];
  typing_.infer(values.back());
  if (targets.size() != values.size()) {
    return diagnostics_.error(
        "assign-count"_code, span,
        fmt::format("this assigns {} to {}", count_of(assignment.values.size(), "value"),
                    count_of(assignment.targets.size(), "variable")));
  }
  for (std::size_t i = 0; i < targets.size(); ++i) {
    if (check_target(targets[i]) && !typing_.is_faulty(values[i]))
      check_value(values[i], targets[i]);
  }
}

// Each target takes the value of the one on its right.
void Assignments::check(const ChainedAssignment& assignment, Span) {
  const auto targets = tree_[assignment.targets];
  typing_.infer(assignment.value);
  std::optional<ExprId> value;
  if (!typing_.is_faulty(assignment.value)) value = assignment.value;
  for (auto target = targets.rbegin(); target != targets.rend(); ++target) {
    const bool assignable = check_target(*target);
    if (assignable && value) check_value(*value, *target);
    value = assignable ? std::optional(*target) : std::nullopt;
  }
}

void Assignments::check(const Destructuring& assignment, Span span) {
  typing_.infer(assignment.array);
  if (typing_.is_faulty(assignment.array)) return;
  const ArrayType* array = tree_.array_type(assignment.array);
  if (array == nullptr) {
    return diagnostics_.error(
        "not-an-array"_code, tree_[assignment.array].span,
        fmt::format("{} is {}, not an array", typing_.quoted(assignment.array),
                    typing_.a_type(tree_[assignment.array].type)));
  }
  if (array->length >= 0 && assignment.targets.size() > static_cast<std::uint32_t>(array->length)) {
    return diagnostics_.error(
        "assign-count"_code, span,
        fmt::format("this assigns {} to {}", count_of(array->length, "element"),
                    count_of(assignment.targets.size(), "variable")));
  }
  for (const ExprId target : tree_[assignment.targets]) {
    if (!check_target(target) || array->element == error_type ||
        typing_.fits(array->element, tree_[target].type))
      continue;
    diagnostics_.error(
        "assign-type"_code, tree_[target].span,
        fmt::format("cannot assign {} to {}, which is {}", typing_.a_type(array->element),
                    typing_.quoted(target), typing_.a_type(tree_[target].type)));
  }
}

}  // namespace pauta::oviedo
