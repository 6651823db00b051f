// Assignments and calls as statements, with the forms that features add, and initialisers.
#include "lang/oviedo/parser.h"

namespace pauta::oviedo {

// expr "=" right-side ";" | invocation ";"
void Parser::assignment_or_invocation() {
  const Token first = in_.peek();
  const bool named = first.kind == name;
  if (features_.multiple_assignment && in_.at(left_bracket)) return destructuring();
  if (named && in_.peek(1).kind != left_paren && constructs_.has_statements_after_variable()) {
    const Token before = in_.previous();
    const ExprId variable = postfix(primary(), WithConstructs::no);
    if (in_.failed() || constructs_.statement_after_variable(variable)) return;
    const Token parsed[] = {{parsed_expression, tree_[variable].span, variable}};
    in_.hand_back(parsed, before);
  }
  const ExprId left = expression();
  if (constructs_.statement_after_expression(left)) return;
  if (features_.multiple_assignment && in_.at(comma)) return parallel_assignment(left);
  if (in_.accept(assign)) return assignment(left);
  if (named && std::holds_alternative<Invocation>(tree_[left].node)) {
    return end_statement(first.span, InvocationStatement{left});
  }
  // It may be a definition that lacks its ':'.
  if (named && first.span == tree_[left].span) tree_.names.doubt(first.value);
  if (!in_.at(semicolon)) return in_.fail_expecting("'=' and a value to assign");
  if (named && first.span == tree_[left].span) {
    in_.fail("syntax"_code, first.span, "a name by itself is not a statement",
             "a call needs '()' even with no arguments, and an assignment needs '=' and a value");
  }
  const auto* binary = std::get_if<Binary>(&tree_[left].node);
  in_.fail("syntax"_code, tree_[left].span, "an expression by itself is not a statement",
           binary != nullptr && binary->op == Operator::equal ? "to assign, write '=', not '=='"
                                                              : "assign its value, or remove it");
}

// What follows `left "="`: right-side ";", or with multiple-assignment (expr "=")* expr ";"
void Parser::assignment(ExprId left) {
  const Span first = tree_[left].span;
  const ExprId right = right_side();
  if (!features_.multiple_assignment || !in_.at(assign))
    return end_statement(first, Assignment{left, right});
  const std::size_t mark = pending_expressions_.size();
  pending_expressions_.insert(pending_expressions_.end(), {left, right});
  while (in_.accept(assign)) pending_expressions_.push_back(expression());
  const Slice<ExprId> all = commit(pending_expressions_, mark, tree_.expression_lists);
  end_statement(first, ChainedAssignment{{all.begin, all.end - 1}, tree_[all].back()});
}

// right-side = expr, or with array-literals "{" right-side ("," right-side)* "}"
ExprId Parser::right_side() {
  if (!features_.array_literals || !in_.at(left_brace)) return expression();
  const auto level = nest();
  if (!level) return too_deep(missing());
  const Span first = in_.take().span;
  const std::size_t mark = pending_expressions_.size();
  do {
    const ExprId element = right_side();
    pending_expressions_.push_back(element);
  } while (in_.accept(comma));
  in_.expect(right_brace, "',' or '}'");
  return add(first, ArrayLiteral{commit(pending_expressions_, mark, tree_.expression_lists)});
}

// exprs "=" exprs ";"
void Parser::parallel_assignment(ExprId first) {
  const std::size_t mark = pending_expressions_.size();
  pending_expressions_.push_back(first);
  while (in_.accept(comma)) pending_expressions_.push_back(expression());
  const Slice<ExprId> targets = commit(pending_expressions_, mark, tree_.expression_lists);
  in_.expect(assign, "',' or '='");
  const Slice<ExprId> values = expressions();
  end_statement(tree_[first].span, ParallelAssignment{targets, values});
}

// "[" exprs "]" "=" expr ";"
void Parser::destructuring() {
  const Span first = in_.take().span;
  const Slice<ExprId> targets = expressions();
  in_.expect(right_bracket, "',' or ']'");
  in_.expect(assign, "'=' and an array");
  end_statement(first, Destructuring{targets, expression()});
}

// "=" right-side, at the end of a definition. Each name gets an assignment of its own.
void Parser::initialiser(const std::vector<Name>& defined, TypeId type) {
  const bool is_list = features_.array_literals && in_.peek(1).kind == left_brace;
  if (in_struct_ || (!features_.initialisers && !is_list)) {
    return in_.fail("syntax"_code, in_.peek().span, "a definition cannot give a variable its value",
                    "end the definition here, and assign the value in a statement");
  }
  in_.take();
  const std::size_t expressions = tree_.expressions.size();
  const ExprId value = right_side();
  if (in_.failed()) return forget_expressions(expressions);
  auto* array = std::get_if<ArrayType>(&tree_.types[type].node);
  if (is_list && array != nullptr && array->length == ArrayType::open_length) {
    array->length = static_cast<int>(std::get<ArrayLiteral>(tree_[value].node).elements.size());
    open_length_.reset();
  }
  for (const Name& each : defined) {
    const ExprId target = add(each.span, VariableUse{each.id});
    tree_.expressions[target].span = each.span;
    add_statement(each.span, Assignment{target, value, true});
  }
}

}  // namespace pauta::oviedo
