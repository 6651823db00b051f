#include "lab/generate/oviedo_forms.h"

#include <fmt/core.h>

#include <utility>

#include "lab/generate/syllabus.h"

namespace pauta::lab::oviedo_checks {
namespace {

using Syntax = Course::Syntax;

std::string plural(const Shape& shape) {
  if (!shape.is_simple()) return shape.is_array() ? "arrays" : "structs";
  return shape.sort == char_sort ? "characters" : shape.sort + "s";
}

std::string plural(const std::string& sort) { return plural(simple(sort)); }

Node block(Nodes statements) { return list("\n", std::move(statements)); }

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
  Node node = compound(form(common, "? " + op + " ?", {std::move(left), std::move(right)}));
  if (first != second) {
    note_widening(node, template_name, noun, first, common);
    note_widening(node, template_name, noun, second, common);
  } else if (first != int_sort) {
    node.features.push_back({template_name, fmt::format("{} of {}", noun, plural(first))});
  }
  node.features.push_back({template_name, fmt::format("'{}' on {}", op, plural(common))});
  return node;
}

}  // namespace

Place Place::operator[](Node index) const {
  const Shape& element = shape.part(0);
  return {form("", "@[@]", {node, std::move(index)},
               {{"address[[Indexing]]", "arrays of " + plural(element)}}),
          element, "Indexing"};
}

Place Place::operator[](int index) const {
  if (shape.is_array()) return (*this)[number(index)];
  const Shape& field = shape.part(index);
  return {form("", "@." + field_name(index), {node},
               {{"address[[FieldAccess]]", "fields"},
                {"address[[FieldAccess]]", "fields that are " + plural(field)}}),
          field, "FieldAccess"};
}

std::vector<Place> Place::leaves() const {
  if (shape.is_simple()) return {*this};
  std::vector<Place> all;
  for (int index = 0; index < shape.width(); ++index) {
    for (Place& leaf : (*this)[index].leaves()) all.push_back(std::move(leaf));
  }
  return all;
}

Node Place::value() const {
  const char* noun = kind == "Variable" ? "variables" : kind == "Indexing" ? "elements" : "fields";
  return form(shape.sort, "@", {node},
              {{"value[[" + kind + "]]", fmt::format("the value of {} {}", shape.sort, noun)}});
}

Node literal(const std::string& sort, std::string spelled) {
  return form(sort, std::move(spelled), {}, {{"value[[Literal]]", sort + " literals"}});
}

Node number(int value) { return literal(int_sort, std::to_string(value)); }

Node character(char value) { return literal(char_sort, {'\'', value, '\''}); }

Node sample(const std::string& sort, int variant) {
  if (sort == char_sort) return character(static_cast<char>('a' + variant % 26));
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
  return compound(form(sort == real_sort ? real_sort : int_sort, "-?", {std::move(operand)},
                       {{"value[[UnaryMinus]]", "unary minus"},
                        {"value[[UnaryMinus]]", "unary minus on " + plural(sort)}}));
}

Node negation(Node operand) {
  return compound(form(truth_sort, "!?", {std::move(operand)}, {{"value[[UnaryNot]]", "'!'"}}));
}

Node as_int(Node truth) {
  truth.sort = int_sort;
  return with({"value[[Comparison]]", truth_as_int}, std::move(truth));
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
    node.features.push_back({name, wanted + " arguments"});
    note_widening(node, name, "arguments", arguments[i].sort, wanted);
  }
  node.pattern += ")";
  node.parts = std::move(arguments);
  return node;
}

Node assign(const Place& target, Node value) {
  constexpr const char* name = "execute[[Assignment]]";
  Node node = form(statement_sort, "@ = @;", {}, {{name, "assigning " + plural(target.shape)}});
  note_widening(node, name, "assignments", value.sort, target.shape.sort);
  node.parts = {target.node, std::move(value)};
  return node;
}

Node invoke(const Function& function, Nodes arguments) {
  Node made = call(function, std::move(arguments));
  made.sort.clear();
  Node node = form(statement_sort, "@;", {std::move(made)});
  if (function.result.empty()) return with({"execute[[Invocation]]", "procedure calls"}, node);
  node.features = {{"execute[[Invocation]]", "ignoring a result"},
                   {"execute[[Invocation]]", "ignoring " + plural(function.result)}};
  return node;
}

Node give(const Function& function, Node result) {
  constexpr const char* name = "execute[[Return]]";
  Node node = form(statement_sort, "return @;");
  node.features.push_back({name, "returning " + plural(function.result)});
  if (!function.locals.empty()) node.features.push_back({name, "returning past locals"});
  if (!function.parameters.empty()) node.features.push_back({name, "returning past parameters"});
  note_widening(node, name, "results", result.sort, function.result);
  node.parts = {std::move(result)};
  return node;
}

std::string Draft::fresh(const char* stem) { return fmt::format("${}{}", stem, ++names_); }

std::string Draft::type_name(const std::string& sort) const {
  return sort != real_sort ? sort : course_.is_dlp() ? "float" : "double";
}

Node Draft::type(const Shape& shape) {
  if (shape.is_simple()) return text(type_name(shape.sort));
  if (shape.is_array()) {
    std::string lengths;
    const Shape* element = &shape;
    for (; element->is_array(); element = &element->part(0)) {
      lengths += fmt::format("[{}]", element->length);
    }
    return form("", course_.syntax == Syntax::cmm ? "@" + lengths : lengths + "@",
                {type(*element)});
  }
  Node fields = list(" ");
  for (int index = 0; index < shape.width(); ++index) {
    fields.parts.push_back(typed("", field_name(index), shape.part(index)));
    fields.parts.back().pattern += ";";
  }
  if (!course_.is_dlp()) return form("", "struct { @ }", {std::move(fields)});
  const std::string name = fresh("S");
  define(form(declaration_sort, "struct " + name + " { @ }`struct end`", {std::move(fields)},
              {{"define[[Struct]]", "struct definitions"}}));
  return text(name);
}

Node Draft::typed(std::string sort, const std::string& names, const Shape& shape) {
  return form(std::move(sort), course_.syntax == Syntax::cmm ? "@ " + names : names + ": @",
              {type(shape)});
}

Node Draft::variable(const std::string& names, const Shape& shape) {
  Node node = typed(declaration_sort, names, shape);
  node.pattern = (course_.is_dlp() ? "var " : "") + node.pattern + ";";
  return node;
}

Place Draft::global(const Shape& shape, std::string name) {
  if (name.empty()) name = fresh("g");
  define(variable(name, shape));
  return {with({"address[[Variable]]", "global variables"}, text(name)), shape};
}

Place Draft::local(const Shape& shape, Function* function, std::string name) {
  if (name.empty()) name = fresh("v");
  (function != nullptr ? function->locals : locals_).push_back(variable(name, shape));
  return {with({"address[[Variable]]", "local variables"}, text(name)), shape};
}

std::vector<Place> Draft::together(const std::string& sort, bool global) {
  const std::string first = fresh(global ? "g" : "v"), second = fresh(global ? "g" : "v");
  Node definition = variable(first + ", " + second, simple(sort));
  definition.sort.clear();
  (global ? globals_ : locals_)
      .push_back(with({"define[[Variable]]", "several variables in a definition"}, definition));
  const Feature use{"address[[Variable]]", global ? "global variables" : "local variables"};
  return {{with(use, text(first)), simple(sort)}, {with(use, text(second)), simple(sort)}};
}

Function Draft::function(std::string result, const std::vector<std::string>& parameters) {
  Function made{fresh("f"), std::move(result)};
  for (const std::string& sort : parameters) {
    made.parameters.push_back(
        {with({"address[[Variable]]", "parameters"}, text(fresh("p"))), simple(sort)});
  }
  return made;
}

void Draft::define(const Function& function, Nodes body, std::vector<Feature> features) {
  Node parameters = list(", ");
  for (const Place& each : function.parameters) {
    parameters.parts.push_back(typed("", each.node.pattern, each.shape));
  }
  const bool returns = !function.result.empty();
  const std::string result = returns ? type_name(function.result) : "void";
  std::string head = function.name + "(@)";
  switch (course_.syntax) {
    case Syntax::cmm: head = result + " " + head; break;
    case Syntax::pmm:
      head = "def " + head + (returns ? "`before result`" + result + "`after result`" : "`void`");
      break;
    case Syntax::dlp: head += returns ? ": " + result : ""; break;
  }
  constexpr const char* name = "define[[Function]]";
  features.push_back({name, "functions besides main"});
  if (!returns && !function.locals.empty()) features.push_back({name, "procedures with locals"});
  if (!returns && !function.parameters.empty()) {
    features.push_back({name, "procedures with parameters"});
  }
  define(form(declaration_sort, head + " {\n@\n@\n}",
              {std::move(parameters), block(function.locals), block(std::move(body))},
              std::move(features)));
}

Node Draft::cast(const std::string& sort, Node operand) const {
  const Feature feature{"value[[Cast]]", fmt::format("casting {} to {}", operand.sort, sort)};
  const std::string name = type_name(sort);
  Node node = form(sort, course_.is_dlp() ? "`cast`<" + name + ">(@)" : "(" + name + ")?",
                   {std::move(operand)}, {feature});
  return compound(std::move(node));
}

Node Draft::write_all(Nodes values, const std::string& ending) const {
  constexpr const char* name = "execute[[Write]]";
  const std::string keyword = course_.syntax == Syntax::cmm ? "write" : "print" + ending;
  Node node = form(statement_sort, keyword + (values.empty() ? "@;" : " @;"));
  for (const Node& value : values) node.features.push_back({name, "writing " + plural(value.sort)});
  if (values.size() > 1) node.features.push_back({name, "writing several values"});
  if (values.empty()) node.features.push_back({name, "writing no value"});
  if (!ending.empty()) node.features.push_back({name, "'" + keyword + "'"});
  node.parts = {list(", ", std::move(values))};
  return node;
}

Node Draft::read(const std::vector<Place>& targets, std::string input) const {
  constexpr const char* name = "execute[[Read]]";
  Node node = form(statement_sort, course_.syntax == Syntax::pmm ? "input " : "read ");
  node.features.push_back({name, "read statements"});
  if (!input.empty()) node.features.push_back({name, reading_feature});
  if (targets.size() > 1) node.features.push_back({name, "reading several values"});
  for (const Place& target : targets) {
    node.pattern += node.parts.empty() ? "@" : ", @";
    node.parts.push_back(target.node);
    node.features.push_back({name, "reading " + plural(target.shape)});
  }
  node.pattern += ";";
  node.input = std::move(input);
  return node;
}

std::string Draft::heading(const std::string& keyword) const {
  return keyword + (course_.syntax == Syntax::pmm ? " @:" : " (@)");
}

Node Draft::when(Node condition, Nodes then_part, std::optional<Nodes> else_part) const {
  Node node = form(statement_sort, heading("if") + " {\n@\n}",
                   {std::move(condition), block(std::move(then_part))},
                   {{"execute[[If]]", else_part ? "'if' with 'else'" : "'if' without 'else'"}});
  if (!else_part) return node;
  node.pattern += " `else` {\n@\n}";
  node.parts.push_back(block(std::move(*else_part)));
  return node;
}

Node Draft::loop(Node condition, Nodes body) const {
  return form(statement_sort, heading("while") + " {\n@\n}",
              {std::move(condition), block(std::move(body))}, {{"execute[[While]]", "'while'"}});
}

Nodes Draft::count(const Place& counter, const std::string& op, int limit, Nodes body) const {
  body.push_back(assign(counter, binary(counter.value(), "+", number(1))));
  return {assign(counter, number(0)),
          loop(binary(counter.value(), op, number(limit)), std::move(body))};
}

Check Draft::finish(Nodes statements) {
  return form("", "",
              {block(std::exchange(globals_, {})), block(std::exchange(locals_, {})),
               block(std::move(statements))});
}

}  // namespace pauta::lab::oviedo_checks
