// Takes each node of the tree to its template.
//
// A chain such as a+b+c or a.b.c, or an `else if` ladder, can be as long as a file, so the
// recursion that its template shows must not really happen. The functions here turn it into a loop.
#include <fmt/core.h>

#include <utility>

#include "lang/oviedo/templates.h"
#include "support/overloaded.h"
#include "support/text.h"

namespace pauta::oviedo {

Templates::Templates(const Tree& tree, mapl::Program& program, Diagnostics& diagnostics)
    : tree_(tree),
      program_(program),
      code_(program),
      directives_(tree, program.source, code_),
      diagnostics_(diagnostics) {
  for (FunctionId id = 0; id < tree_.functions.size(); ++id) {
    entries_.push_back(code_.new_label(directives_.name_of_function(id)));
  }
  for (const auto& construct : tree.course->constructs) program.origins.keep(construct);
}

void Templates::execute(Block block) {
  for (const Statement& statement : tree_[block]) execute(statement);
}

// The template of an `if` leaves the next rung of a ladder to this loop. The rungs all end at one
// point, so their `end` labels are placed together.
void Templates::execute(const Statement& statement) {
  const std::size_t outer_rungs = rungs_.size();
  const OriginId outer = program_.origins.current();
  dispatch(statement);
  for (std::size_t next = outer_rungs; next < rungs_.size(); ++next) {
    program_.origins.return_to(rungs_[next].outer);
    dispatch(*rungs_[next].statement);
  }
  for (; rungs_.size() > outer_rungs; rungs_.pop_back()) code_.place(rungs_.back().end);
  program_.origins.return_to(outer);
}

void Templates::execute_before(Block block, Label end) {
  if (const Statement* next = tree_.else_if(block))
    return rungs_.push_back({next, end, program_.origins.current()});
  execute(block);
  code_.place(end);
}

// Each statement starts with #line.
void Templates::dispatch(const Statement& statement) {
  const Span span = statement.span;
  directives_.line(span);
  const auto choose_if = [&](const If& choice) {
    tree_.rules().has_short_if && !choice.has_else ? execute_short_if(choice, span)
                                                   : execute(choice, span);
  };
  const auto choose_assignment = [&](const Assignment& assignment) {
    // The names of one definition each repeat its initialiser.
    if (assignment.initialises && !has_room(span)) return;
    if (is_simple(tree_[assignment.left].type)) return execute(assignment, span);
    std::holds_alternative<ArrayLiteral>(tree_[assignment.right].node)
        ? assign_list(assignment, span)
        : assign_whole(assignment, span);
  };
  std::visit(
      Overloaded{choose_if, choose_assignment, [&](const auto& node) { execute(node, span); }},
      statement.node);
}

// For a+b+c, this opens the origins of (a+b)+c and of a+b, and emits a. It then applies the
// template of a+b, and that of (a+b)+c; each asks for its left operand, and finds that it is there
// already.
template <class First, class Apply>
void Templates::climb(ExprId e, const First& first_operand, const Apply& apply) {
  if (e == emitted_) {
    emitted_ = no_expression;
    return;
  }
  const std::size_t outer_links = links_.size();
  for (std::optional<ExprId> inner = first_operand(e); inner; inner = first_operand(e)) {
    code_.open(nullptr, tree_[e].span);
    links_.push_back(std::exchange(e, *inner));
  }
  apply(e);
  for (; links_.size() > outer_links; links_.pop_back()) {
    emitted_ = e;
    opened_ = e = links_.back();
    apply(e);
  }
}

Origins::Scope Templates::begin(const Template* rule, ExprId e) {
  if (e != opened_) return code_.begin(rule, tree_[e].span);
  opened_ = no_expression;
  return program_.origins.take_over(rule);
}

// The operand whose value is the first thing that the template of `e` emits, if that is a chain's.
std::optional<ExprId> Templates::first_value(ExprId e) const {
  if (const auto* binary = std::get_if<Binary>(&tree_[e].node)) return binary->left;
  const auto* use = std::get_if<ConstructUse>(&tree_[e].node);
  if (use == nullptr) return std::nullopt;
  const ConstructMatch& match = tree_.matches[use->match];
  const Construct& construct = *match.construct;
  const CodeItem& first = construct.code.front();
  const bool is_chain = construct.pattern.starts_with_expression() &&
                        first.kind == CodeItem::Kind::function && first.text == "value" &&
                        first.hole == 0;
  return is_chain ? std::optional(match.holes.values[0]) : std::nullopt;
}

// A tree without errors has no Missing, and its lists are all in assignments.
void Templates::value(ExprId e) {
  const auto apply = [&](ExprId link) {
    std::visit(Overloaded{[](const Missing&) {}, [](const ArrayLiteral&) {},
                          [&](const auto& node) { value(node, link); }},
               tree_[link].node);
  };
  climb(
      e, [&](ExprId link) { return first_value(link); }, apply);
}

void Templates::address(ExprId e) {
  const auto whole_of = [&](ExprId link) -> std::optional<ExprId> {
    if (const auto* element = std::get_if<ArrayAccess>(&tree_[link].node)) return element->array;
    if (const auto* field = std::get_if<FieldAccess>(&tree_[link].node)) return field->record;
    return std::nullopt;
  };
  climb(e, whole_of, [&](ExprId link) {
    const auto& node = tree_[link].node;
    if (const auto* element = std::get_if<ArrayAccess>(&node)) return address(*element, link);
    if (const auto* field = std::get_if<FieldAccess>(&node)) return address(*field, link);
    address(std::get<VariableUse>(node), link);
  });
}

// convert(a, b) = b2i, i2f, f2i, i2b, or two of them through int. A boolean is an int already.
void Templates::convert(TypeId from, TypeId to) {
  if (from == to) return;
  if (from == char_type || from == real_type) code_.emit(from == char_type ? Op::b2i : Op::f2i);
  if (to == char_type || to == real_type) code_.emit(to == char_type ? Op::i2b : Op::i2f);
}

void Templates::ret() {
  code_.emit(mapl::Instruction::ret(
      {tree_.types[function_->result].size, function_->local_bytes, function_->parameter_bytes}));
}

void Templates::emit_for_address(Op op, int operand) {
  code_.emit({op, tree_.rules().has_other_mnemonics ? mapl::Spelling::other : mapl::Spelling::usual,
              0, operand});
}

// With the stem "end", 7 gives "end7". A stem of a construct's may itself end in a digit.
mapl::Label Templates::new_label(std::string_view stem, std::uint32_t number) {
  return code_.new_label(is_digit(stem.back())
                             ? directives_.numbered(std::string(stem) + '_', number)
                             : directives_.numbered(stem, number));
}

// A template that repeats a part of its tree can make a few lines into any amount of code.
bool Templates::has_room(Span span) {
  const std::size_t most = 1'000'000 + 16 * (tree_.expressions.size() + tree_.statements.size());
  if (++work_ + code_.here() <= most) return !diagnostics_.full();
  work_ = most;
  diagnostics_.limit("program-limit"_code, span,
                     "the code grows past the limit of a million instructions here, since "
                     "templates repeat their operands",
                     fmt::format("MAPL runs at most {}", mapl::max_instructions));
  return false;
}

}  // namespace pauta::oviedo
