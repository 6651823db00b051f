#include "lang/oviedo/typing.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace pauta::oviedo {

std::string_view name_of_simple(TypeId type, const Tree& tree) {
  using enum TokenKind;
  constexpr TokenKind keywords[] = {kw_char, kw_int, kw_real, kw_bool};
  return tree.word(keywords[type]);
}

TypeId Typing::infer(ExprId root) {
  for (; next_ <= root && !diagnostics_.full(); ++next_) {
    Expr& expr = tree_.expressions[next_];
    expr.type = std::visit([&](auto& node) { return type_of(expr, node); }, expr.node);
  }
  return tree_[root].type;
}

TypeId Typing::type_of(const Expr& expr, VariableUse& use) {
  const auto found = scopes_.find(use.name, expr.span, Definition::Kind::variable);
  if (!found) return error_type;
  if (found->kind == Definition::Kind::function) {
    const std::string name = excerpt(tree_.names[use.name]);
    diagnostics_.error("not-a-variable"_code, expr.span,
                       fmt::format("'{}' is a function, not a variable", name),
                       fmt::format("to call it, write {}(...)", name));
    return error_type;
  }
  use.variable = found->id;
  tree_.variables[found->id].used = true;
  return tree_.variables[found->id].type;
}

TypeId Typing::type_of(const Expr& expr, ArrayAccess& access) {
  if (is_faulty(access.array)) return error_type;
  const TypeId type = tree_[access.array].type;
  const auto* array = std::get_if<ArrayType>(&tree_.types[type].node);
  if (array == nullptr) {
    diagnostics_.error("not-an-array"_code, expr.span,
                       fmt::format("cannot index {}, which is {}, not an array",
                                   quoted(access.array), a_type(type)));
    return error_type;
  }
  require(access.index, int_type, "index-type"_code, "an index");
  return array->element;
}

TypeId Typing::type_of(const Expr& expr, FieldAccess& access) {
  if (is_faulty(access.record)) return error_type;
  const Expr& record = tree_[access.record];
  if (!std::holds_alternative<StructType>(tree_.types[record.type].node)) {
    diagnostics_.error("not-a-struct"_code, expr.span,
                       fmt::format("{} is {}, and only a struct has fields", quoted(access.record),
                                   a_type(record.type)));
    return error_type;
  }
  const auto field = scopes_.find_field(record, access.name, expr.span);
  if (!field) return error_type;
  access.field = *field;
  return tree_.variables[*field].type;
}

TypeId Typing::type_of(const Expr& expr, Binary& binary) {
  const TypeId left = tree_[binary.left].type;
  const TypeId right = tree_[binary.right].type;
  const TypeId truth = tree_.truth_type();
  if (left == int_type && right == int_type && truth == int_type) return int_type;
  if (is_logical(binary.op)) {
    const std::string role = fmt::format("an operand of '{}'", sign_of(binary.op));
    const bool left_fits = require_truth(binary.left, "operand-types"_code, role);
    return require_truth(binary.right, "operand-types"_code, role) && left_fits ? truth
                                                                                : error_type;
  }
  const std::string_view sign = sign_of(binary.op);
  if (!require_number(binary.left, sign) || !require_number(binary.right, sign)) return error_type;
  const TypeId common = std::max({left, right, int_type});
  if (binary.op == Operator::remainder && common == real_type) {
    diagnostics_.error(
        "operand-types"_code, expr.span,
        fmt::format("'%' takes whole numbers, but {} is {}",
                    quoted(left == real_type ? binary.left : binary.right), a_type(real_type)),
        cast_to(int_type));
    return error_type;
  }
  if (left != right && !tree_.features.widening) {
    report_mixed_operands(expr, binary);
    return error_type;
  }
  binary.common_type = static_cast<std::uint8_t>(common);
  return is_arithmetic(binary.op) ? common : truth;
}

void Typing::report_mixed_operands(const Expr& expr, const Binary& binary) {
  const TypeId left = tree_[binary.left].type;
  const TypeId right = tree_[binary.right].type;
  const TypeId wider = std::max(left, right);
  diagnostics_.error(
      "operand-types"_code, expr.span,
      fmt::format("'{}' takes two operands of one type, but got {} and {}", sign_of(binary.op),
                  a_type(left), a_type(right)),
      fmt::format("convert {} with {}", quoted(left < right ? binary.left : binary.right),
                  cast_spelling(wider)));
}

bool Typing::require_number(ExprId operand, std::string_view sign) {
  const TypeId type = tree_[operand].type;
  const bool takes_chars = tree_.rules().chars_take_operators || tree_.features.widening;
  if (is_number(type) && (type != char_type || takes_chars)) return true;
  if (is_faulty(operand)) return false;
  diagnostics_.error(
      "operand-types"_code, tree_[operand].span,
      fmt::format("'{}' takes numbers, but {} is {}", sign, quoted(operand), a_type(type)),
      type == char_type ? cast_to(int_type) : "");
  return false;
}

TypeId Typing::type_of(const Expr&, UnaryMinus& minus) {
  if (!require_number(minus.operand, "-")) return error_type;
  return std::max(tree_[minus.operand].type, int_type);
}

TypeId Typing::type_of(const Expr&, UnaryNot& negation) {
  return require_truth(negation.operand, "operand-types"_code, "the operand of '!'")
             ? tree_.truth_type()
             : error_type;
}

TypeId Typing::type_of(const Expr& expr, Cast& cast) {
  cast.target = scopes_.resolve(cast.target);
  if (cast.target == error_type) return error_type;
  if (!is_number(cast.target)) {
    diagnostics_.error("not-simple"_code, expr.span,
                       fmt::format("cannot cast to {}, only to char, int or {}",
                                   a_type(cast.target), tree_.word(TokenKind::kw_real)));
    return error_type;
  }
  require_convertible(cast.operand, "cast");
  if (!tree_.rules().casts_may_keep_type && tree_[cast.operand].type == cast.target) {
    diagnostics_.error("needless-cast"_code, expr.span,
                       fmt::format("a cast must change the type, and {} is {} already",
                                   quoted(cast.operand), a_type(cast.target)),
                       "remove the cast");
  }
  return cast.target;
}

TypeId Typing::type_of(const Expr& expr, Invocation& call) {
  const auto found = scopes_.find(call.callee, expr.span, Definition::Kind::function);
  if (!found) return error_type;
  if (found->kind != Definition::Kind::function) {
    diagnostics_.error(
        "not-a-function"_code, expr.span,
        fmt::format("cannot call '{}', which is a variable", excerpt(tree_.names[call.callee])),
        "an index stands in square brackets, and a product needs its '*'");
    return error_type;
  }
  call.callee = found->id;
  Function& callee = tree_.functions[found->id];
  // A function's calls to itself don't make it used.
  if (expr.span.begin >= callee.span.end) callee.used = true;
  if (!callee.damaged_head) check_arguments(expr, call, callee);
  return callee.result;
}

void Typing::check_arguments(const Expr& expr, const Invocation& call, const Function& callee) {
  const auto arguments = tree_[call.arguments];
  const auto parameters = tree_[callee.parameters];
  const std::string_view name = tree_.names[callee.name.id];
  if (arguments.size() != parameters.size()) {
    return diagnostics_.error(
        "argument-count"_code, expr.span,
        fmt::format("'{}' takes {}, but is given {}", excerpt(name),
                    count_of(callee.parameters.size(), "argument"), arguments.size()));
  }
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const TypeId wanted = parameters[i].type;
    if (!is_simple(wanted) || is_faulty(arguments[i])) continue;
    if (parameters[i].by_reference) {
      check_reference(arguments[i], parameters[i]);
      continue;
    }
    if (fits(tree_[arguments[i]].type, wanted)) continue;
    report_misfit(
        "argument-type"_code, arguments[i], wanted,
        fmt::format("cannot pass {} to '{}' as '{}', which is {}", a_type(tree_[arguments[i]].type),
                    excerpt(name), excerpt(tree_.names[parameters[i].name.id]), a_type(wanted)));
  }
}

// A variable is never converted.
void Typing::check_reference(ExprId argument, const VariableDefinition& parameter) {
  if (!require_lvalue(argument, "pass a reference to") || tree_[argument].type == parameter.type)
    return;
  diagnostics_.error("argument-type"_code, tree_[argument].span,
                     fmt::format("'{}' is a reference to {}, but {} is {}",
                                 excerpt(tree_.names[parameter.name.id]), a_type(parameter.type),
                                 quoted(argument), a_type(tree_[argument].type)));
}

bool Typing::is_faulty(ExprId id) {
  Expr& expr = tree_.expressions[id];
  if (expr.type == void_type) {
    const Function& callee = tree_.functions[std::get<Invocation>(expr.node).callee];
    diagnostics_.error("no-result"_code, expr.span,
                       fmt::format("'{}' has no result, so its call has no value",
                                   excerpt(tree_.names[callee.name.id])),
                       "call it as a statement of its own");
    expr.type = error_type;
  }
  return expr.type == error_type || diagnostics_.full();
}

bool Typing::fits(TypeId given, TypeId wanted) const {
  return given == wanted || (tree_.features.widening && given < wanted && is_number(wanted));
}

bool Typing::require_simple(ExprId id, std::string_view done) {
  const TypeId type = tree_[id].type;
  if (is_simple(type)) return true;
  if (is_faulty(id)) return false;
  const bool array = std::holds_alternative<ArrayType>(tree_.types[type].node);
  diagnostics_.error(
      "not-simple"_code, tree_[id].span,
      fmt::format("{} is {}, which cannot be {} as a whole", quoted(id), a_type(type), done),
      array ? "take its elements one at a time" : "take its fields one at a time");
  return false;
}

bool Typing::require_convertible(ExprId id, std::string_view done) {
  if (tree_[id].type != bool_type) return require_simple(id, done);
  diagnostics_.error(
      "operand-types"_code, tree_[id].span,
      fmt::format("{} is {}, which cannot be {}", quoted(id), a_type(bool_type), done));
  return false;
}

bool Typing::require_lvalue(ExprId id, std::string_view verb) {
  if (tree_.is_lvalue(id) || std::holds_alternative<Missing>(tree_[id].node))
    return tree_.is_lvalue(id);
  diagnostics_.error("not-an-lvalue"_code, tree_[id].span,
                     fmt::format("cannot {} {}, which is not a variable, an element or a field",
                                 verb, quoted(id)));
  return false;
}

bool Typing::require(ExprId id, TypeId wanted, Code code, std::string_view role) {
  const TypeId type = tree_[id].type;
  if (fits(type, wanted)) return true;
  if (is_faulty(id)) return false;
  report_misfit(
      code, id, wanted,
      fmt::format("{} must be {}, but {} is {}", role, a_type(wanted), quoted(id), a_type(type)));
  return false;
}

void Typing::report_misfit(Code code, ExprId given, TypeId wanted, std::string message) {
  const TypeId type = tree_[given].type;
  diagnostics_.error(code, tree_[given].span, std::move(message),
                     !is_number(type)      ? ""
                     : wanted == bool_type ? "compare it with something"
                                           : cast_to(wanted));
}

std::string Typing::cast_spelling(TypeId type) const {
  return replace_all(tree_.syntax->hints.cast, "{}", name_of_simple(type, tree_));
}

std::string Typing::cast_to(TypeId type) const {
  return fmt::format("write {} to convert it", cast_spelling(type));
}

std::string Typing::a_type(TypeId type) const {
  if (is_simple(type)) {
    const std::string_view name = name_of_simple(type, tree_);
    return fmt::format(
        "{} {}", std::string_view("aeiouAEIOU").find(name[0]) != name.npos ? "an" : "a", name);
  }
  return std::holds_alternative<ArrayType>(tree_.types[type].node) ? "an array" : "a struct";
}

std::string Typing::quoted(ExprId id) const {
  const std::string text = excerpt(diagnostics_.source().text(tree_[id].span), 40);
  return text.starts_with('\'') ? text : fmt::format("'{}'", text);
}

}  // namespace pauta::oviedo
