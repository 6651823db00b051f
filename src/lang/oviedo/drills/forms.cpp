#include "lang/oviedo/drills/forms.h"

#include <fmt/core.h>

#include <utility>

#include "generate/syllabus.h"

namespace pauta::oviedo::drills {
namespace {

constexpr std::pair<std::string_view, const char*> kinds_of_expression[] = {
    {"value[[Variable]]", "a variable"},  {"value[[Indexing]]", "an element"},
    {"value[[FieldAccess]]", "a field"},  {"value[[Invocation]]", "a call"},
    {"value[[Cast]]", "a cast"},          {"value[[UnaryMinus]]", "a unary minus"},
    {"value[[Arithmetic]]", "arithmetic"}};

Node names_of(const std::vector<Lvalue>& targets, const char* separator) {
  Node node = text("");
  for (const Lvalue& target : targets) {
    node.pattern += node.parts.empty() ? "@" : std::string(separator) + "@";
    node.parts.push_back(target.node);
  }
  return node;
}

// Marks `node` if it takes a value of sort `from` where `to` is wanted.
void note_widening(Node& node, const char* template_name, const char* where,
                   const std::string& from, const std::string& to) {
  if (from == to) return;
  node.features.push_back({template_name, fmt::format("widening in {}", where)});
  node.features.push_back({template_name, fmt::format("widening {} to {} in {}", from, to, where)});
}

Node operation(const char* template_name, const char* noun, const std::string& op, Node left,
               Node right) {
  const std::string first = left.sort, second = right.sort;
  const std::string common = first == real_sort || second == real_sort ? real_sort : int_sort;
  Node node = compound(
      form(common, "? " + op + " ?",
           {placed(std::move(left), "an operand"), placed(std::move(right), "an operand")}));
  if (first != second) {
    note_widening(node, template_name, noun, first, common);
    note_widening(node, template_name, noun, second, common);
  } else if (first != int_sort) {
    node.features.push_back({template_name, fmt::format("{} of {}", noun, plural(first))});
    if (first != common)
      node.features.push_back({template_name, fmt::format("'{}' on {}", op, plural(first))});
  }
  node.features.push_back({template_name, fmt::format("'{}' on {}", op, plural(common))});
  return node;
}

}  // namespace

std::string plural(const Shape& shape) {
  if (!shape.is_simple()) return shape.is_array() ? "arrays" : "structs";
  if (shape.sort == truth_sort) return "booleans";
  return shape.sort == char_sort ? "characters" : shape.sort + "s";
}
std::string plural(const std::string& sort) { return plural(simple(sort)); }

Node block(Nodes statements) { return list("\n", std::move(statements)); }

// A node's last feature is one of its own template. Hardly a test has no variable as an operand.
Node placed(Node expression, std::string_view position) {
  if (expression.features.empty()) return expression;
  const std::string own = expression.features.back().template_name;
  if (own == "value[[Variable]]" && position == "an operand") return expression;
  for (const auto& [name, kind] : kinds_of_expression) {
    if (name == own)
      expression.features.push_back({own, fmt::format("{} as {}", kind, position), true});
  }
  return expression;
}

Node bare(Node node, std::size_t part) {
  node.parts[part].compound = false;
  return node;
}

Lvalue Lvalue::operator[](Node index) const {
  const Shape& element = shape.part(0);
  return {form("", "@[@]", {node, placed(std::move(index), "an index")},
               {{"address[[Indexing]]", "arrays of " + plural(element)}}),
          element, "Indexing"};
}

Lvalue Lvalue::operator[](int index) const {
  if (shape.is_array()) return (*this)[number(index)];
  const Shape& field = shape.part(index);
  return {form("", "@." + field_name(index), {node},
               {{"address[[FieldAccess]]", "fields"},
                {"address[[FieldAccess]]", "fields that are " + plural(field)}}),
          field, "FieldAccess"};
}

std::vector<Lvalue> Lvalue::leaves() const {
  if (shape.is_simple()) return {*this};
  std::vector<Lvalue> all;
  for (int index = 0; index < shape.width(); ++index) {
    for (Lvalue& leaf : (*this)[index].leaves()) all.push_back(std::move(leaf));
  }
  return all;
}

Node Lvalue::value() const {
  const char* noun = kind == "Variable" ? "variables" : kind == "Indexing" ? "elements" : "fields";
  const std::string type = shape.sort == truth_sort ? "boolean" : shape.sort;
  return form(shape.sort, "@", {node},
              {{"value[[" + kind + "]]", fmt::format("the value of {} {}", type, noun)}});
}

Node literal(const std::string& sort, std::string spelled) {
  const std::string type = sort == truth_sort ? "boolean" : sort;
  return form(sort, std::move(spelled), {}, {{"value[[Literal]]", type + " literals"}});
}

Node number(int value) { return literal(int_sort, std::to_string(value)); }

Node character(char value) { return literal(char_sort, {'\'', value, '\''}); }

Node sample(const std::string& sort, int variant) {
  if (sort == char_sort) return character(static_cast<char>('a' + variant % 26));
  if (sort == truth_sort) return literal(sort, variant % 2 == 0 ? "true" : "false");
  // Both bytes of an int matter.
  if (sort == int_sort) return number(300 + 7 * variant);
  return literal(real_sort, fmt::format("{}.{}", variant + 1, variant % 2 == 0 ? "5" : "25"));
}

Node binary(Node left, const std::string& op, Node right) {
  if (op == "&&" || op == "||") {
    return compound(form(truth_sort, "? " + op + " ?", {std::move(left), std::move(right)},
                         {{"value[[Logical]]", "'" + op + "'"}}));
  }
  if (op.find_first_of("<>=") == std::string::npos) {
    return operation("value[[Arithmetic]]", "arithmetic", op, std::move(left), std::move(right));
  }
  Node node = operation("value[[Comparison]]", "comparison", op, std::move(left), std::move(right));
  node.sort = truth_sort;
  return node;
}

Node minus(Node operand) {
  const std::string sort = operand.sort;
  return compound(form(sort == real_sort ? real_sort : int_sort, "-?",
                       {placed(std::move(operand), "what is negated")},
                       {{"value[[UnaryMinus]]", "unary minus"},
                        {"value[[UnaryMinus]]", "unary minus on " + plural(sort)}}));
}

Node negation(Node operand) {
  return compound(form(truth_sort, "!?", {std::move(operand)}, {{"value[[UnaryNot]]", "'!'"}}));
}

Node as_int(Node truth) {
  truth.sort = int_sort;
  // It goes last, since it says less of the operation than the node's own features do.
  truth.features.push_back({"value[[Comparison]]", truth_as_int});
  return truth;
}

Node as_truth(Node integer) {
  integer.sort = truth_sort;
  return with({"execute[[If]]", "an int as a condition"}, std::move(integer));
}

Node call(const Function& function, Nodes arguments) {
  constexpr const char* name = "value[[Invocation]]";
  Node node = form(function.result, function.name + "(", {}, {{name, "calls"}});
  if (arguments.size() > 1) node.features.push_back({name, "several arguments"});
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const std::string& wanted = function.parameters[i].shape.sort;
    node.pattern += i == 0 ? "@" : ", @";
    if (function.parameters[i].by_reference) {
      node.features.push_back({name, "arguments by reference"});
      continue;
    }
    node.features.push_back({name, (wanted == truth_sort ? "boolean" : wanted) + " arguments"});
    note_widening(node, name, "arguments", arguments[i].sort, wanted);
    arguments[i] = placed(std::move(arguments[i]), "an argument");
  }
  node.pattern += ")";
  node.parts = std::move(arguments);
  return node;
}

Node statement(const std::string& pattern, Parts parts, std::vector<Feature> features) {
  return form(statement_sort, pattern + terminator, std::move(parts), std::move(features));
}

Node without_terminator(Node statement) {
  if (statement.pattern.ends_with(terminator))
    statement.pattern.resize(statement.pattern.size() - terminator.size());
  statement.sort.clear();
  return statement;
}

Node assign(const Lvalue& target, Node value) {
  const char* name = "execute[[Assignment]]";
  if (!target.shape.is_simple())
    name = target.shape.is_array() ? "execute[[ArrayAssignment]]" : "execute[[StructAssignment]]";
  Node node = statement("@ = @", {}, {{name, "assigning " + plural(target.shape)}});
  if (value.pattern.starts_with('{')) node.features.clear();
  note_widening(node, name, "assignments", value.sort, target.shape.sort);
  node.parts = {target.node, std::move(value)};
  return node;
}

Node assign_together(const std::vector<Lvalue>& targets, Nodes values) {
  constexpr const char* name = "execute[[MultipleAssignment]]";
  Node node = form(statement_sort, "@ = ", {names_of(targets, ", ")},
                   {{name, "assigning several variables at once"}});
  for (std::size_t i = 0; i < values.size(); ++i) {
    note_widening(node, name, "multiple assignments", values[i].sort, targets[i].shape.sort);
    node.pattern += i == 0 ? "@" : ", @";
  }
  node.pattern += terminator;
  append(node.parts, std::move(values));
  return node;
}

Node assign_chained(const std::vector<Lvalue>& targets, Node value) {
  return statement("@ = @", {names_of(targets, " = "), std::move(value)},
                   {{"execute[[ChainedAssignment]]", "a chain of assignments"}});
}

Node array_literal(Nodes elements) {
  return form("", "{@}", {list(", ", std::move(elements))},
              {{"execute[[ArrayLiteral]]", "array literals"}});
}

Node invoke(const Function& function, Nodes arguments) {
  Node made = call(function, std::move(arguments));
  made.sort.clear();
  Node node = statement("@", {std::move(made)});
  if (function.result.empty()) return with({"execute[[Invocation]]", "procedure calls"}, node);
  node.features = {{"execute[[Invocation]]", "ignoring a result"},
                   {"execute[[Invocation]]", "ignoring " + plural(function.result)}};
  return node;
}

Node give(const Function& function, Node result) {
  constexpr const char* name = "execute[[Return]]";
  Node node = statement("return @");
  node.features.push_back({name, "returning " + plural(function.result)});
  if (!function.locals.empty()) node.features.push_back({name, "returning past locals"});
  if (!function.parameters.empty()) node.features.push_back({name, "returning past parameters"});
  note_widening(node, name, "results", result.sort, function.result);
  node.parts = {placed(std::move(result), "a result")};
  return node;
}

}  // namespace pauta::oviedo::drills
