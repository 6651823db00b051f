#include "lang/triangle/drills/forms.h"

#include <fmt/core.h>

namespace pauta::triangle::drills {
namespace {

Node access(const Vname& vname, const char* template_name, const char* verb) {
  Node node = vname.node;
  for (const std::string& trait : vname.traits) {
    node.features.push_back({template_name, fmt::format("{} {}", verb, trait)});
  }
  if (!vname.shape.is_simple()) {
    node.features.push_back({template_name, fmt::format("{} whole arrays and records", verb)});
  }
  if (vname.computed_indices > 1) node.features.push_back({template_name, "two computed indices"});
  return node;
}

std::string places_for(const Nodes& parts) {
  std::string pattern;
  for (std::size_t i = 0; i < parts.size(); ++i) pattern += i == 0 ? "@" : ", @";
  return pattern;
}

Node applied(const std::string& result, const std::string& routine, Nodes actuals,
             const std::string& feature) {
  const std::string pattern = routine + "(" + places_for(actuals) + ")";
  const char* name = result.empty() ? "execute[[CallCommand]]" : "evaluate[[CallExpression]]";
  return form(result.empty() ? statement_sort : result, pattern, std::move(actuals),
              {{name, feature}});
}

}  // namespace

Vname Vname::with_trait(std::string trait) const {
  Vname marked = *this;
  marked.traits.push_back(std::move(trait));
  return marked;
}

Vname Vname::seen_from(int levels) const {
  return with_trait(levels == 1 ? "non-local names" : fmt::format("names {} levels out", levels));
}

Vname Vname::operator[](Node index) const {
  const Shape& element = shape.part(0);
  Vname part = with_trait(element.is_simple() ? "by a computed index" : "by a scaled index");
  part.node = form("", "@[@]", {node, std::move(index)});
  part.shape = element;
  ++part.computed_indices;
  return part;
}

Vname Vname::operator[](int index) const {
  Vname part = with_trait(shape.is_array() ? "by a literal index" : "fields");
  part.node =
      form("", shape.is_array() ? fmt::format("@[{}]", index) : "@." + field_name(index), {node});
  part.shape = shape.part(index);
  return part;
}

std::vector<Vname> Vname::leaves() const {
  if (shape.is_simple()) return {*this};
  std::vector<Vname> all;
  for (int index = 0; index < shape.width(); ++index) {
    for (Vname& leaf : (*this)[index].leaves()) all.push_back(std::move(leaf));
  }
  return all;
}

Node Vname::fetch() const {
  return form(shape.sort, "@", {access(*this, "fetch[[Vname]]", "fetching")});
}

Node Vname::assign(Node value) const {
  return form(statement_sort, "@ := @",
              {access(*this, "assign[[Vname]]", "assigning"), std::move(value)},
              {{"execute[[AssignCommand]]", "assignment"}});
}

Node Vname::pass() const {
  return form("", "var @", {access(*this, "pass[[VarActual]]", "passing")});
}

Node number(int value) {
  return form(integer_sort, std::to_string(value), {},
              {{"evaluate[[IntegerExpression]]", "integer literals"}});
}

Node sample(const Shape& shape, int variant) {
  if (shape.sort == integer_sort) return number(2 + variant % 97);
  if (shape.sort == boolean_sort) {
    return form(boolean_sort, variant % 2 == 0 ? "true" : "false", {},
                {{"fetch[[Vname]]", "'true' and 'false'"}});
  }
  if (shape.sort == char_sort) {
    return form(char_sort, {'\'', static_cast<char>('a' + variant % 26), '\''}, {},
                {{"evaluate[[CharacterExpression]]", "character literals"}});
  }
  Nodes parts;
  for (int index = 0; index < shape.width(); ++index) {
    parts.push_back(sample(shape.part(index), 3 * variant + index));
  }
  return aggregate(shape, std::move(parts));
}

Node aggregate(const Shape& shape, Nodes parts) {
  if (shape.is_array()) {
    const std::string pattern = "[" + places_for(parts) + "]";
    return form("", pattern, std::move(parts), {{"evaluate[[ArrayExpression]]", "array values"}});
  }
  std::string pattern;
  for (int index = 0; index < shape.width(); ++index) {
    pattern += fmt::format("{}{} ~ @", index == 0 ? "{" : ", ", field_name(index));
  }
  return form("", pattern + "}", std::move(parts),
              {{"evaluate[[RecordExpression]]", "record values"}});
}

Node binary(Node left, const std::string& op, Node right) {
  const bool arithmetic = op == "+" || op == "-" || op == "*" || op == "/" || op == "//";
  Feature feature{"evaluate[[BinaryExpression]]", "'" + op + "'"};
  if (op == "+" && right.pattern == "1") feature = {"evaluate[[E + 1]]", "adding 1"};
  if (left.sort.empty()) feature.name += " on arrays and records";
  return compound(form(arithmetic ? integer_sort : boolean_sort, "? " + op + " ?",
                       {std::move(left), std::move(right)}, {feature}));
}

Node negation(Node operand) {
  return compound(
      form(boolean_sort, "\\ ?", {std::move(operand)}, {{"evaluate[[UnaryExpression]]", "'\\'"}}));
}

Node call(const std::string& result, const std::string& routine, Nodes actuals) {
  const std::string feature =
      fmt::format("calling {} with {}", result.empty() ? "procedures" : "functions",
                  actuals.empty()       ? "no arguments"
                  : actuals.size() == 1 ? "an argument"
                                        : "several");
  return applied(result, routine, std::move(actuals), feature);
}

Node nested_call(const std::string& procedure) {
  return with({"execute[[CallCommand]]", "calling a nested routine"}, call("", procedure, {}));
}

Node standard_call(const std::string& result, const std::string& routine, Nodes actuals) {
  return applied(result, routine, std::move(actuals), "'" + routine + "'");
}

Node pass_routine(const std::string& kind, const std::string& routine, const std::string& trait) {
  return form("", kind + " " + routine, {},
              {{"pass[[RoutineActual]]", fmt::format("passing a {} {}", trait, kind)}});
}

Node if_expression(Node condition, Node first, Node second) {
  const std::string sort = first.sort;
  return compound(form(sort, "if @ then @ else @",
                       {std::move(condition), std::move(first), std::move(second)},
                       {{"evaluate[[IfExpression]]", "'if' expressions"}}));
}

Node let_expression(Nodes declarations, Node body) {
  const std::string sort = body.sort;
  return compound(form(sort, "let @ in @", {list("; ", std::move(declarations)), std::move(body)},
                       {{"evaluate[[LetExpression]]",
                         sort.empty() ? "'let' with a large result" : "'let' expressions"}}));
}

Node show(Node value) {
  if (value.sort == boolean_sort) {
    const auto digit = [](int which) { return standard_call("", "putint", {number(which)}); };
    return form(statement_sort, "if @ then @ else @`end`", {std::move(value), digit(1), digit(0)},
                {{"execute[[IfCommand]]", "'if' commands"}});
  }
  const char* routine = value.sort == char_sort ? "put" : "putint";
  return standard_call("", routine, {std::move(value)});
}

Node commands(Nodes all) {
  Node sequence = list(";\n", std::move(all));
  sequence.when_empty = "`skip`";
  return sequence;
}

Node if_command(Node condition, Nodes first, Nodes second) {
  return form(statement_sort, "if @ then`begin`\n@\n`before-else`else`begin`\n@\nend",
              {std::move(condition), commands(std::move(first)), commands(std::move(second))},
              {{"execute[[IfCommand]]", "'if' commands"}});
}

Node let_command(Nodes declarations, Nodes body) {
  return form(statement_sort, "let @ in`begin`\n@\nend",
              {list("; ", std::move(declarations)), commands(std::move(body))},
              {{"execute[[LetCommand]]", "an inner 'let'"}});
}

Node loop_command(LoopKind kind, Node condition, Nodes body) {
  const std::string word = kind.is_until ? "until" : "while";
  const std::string name = fmt::format("execute[[{}{}Command]]", kind.tests_last ? "Do" : "",
                                       kind.is_until ? "Until" : "While");
  if (kind.tests_last) {
    return form(statement_sort, "`loop`do\n@\n" + word + " @ `close`",
                {commands(std::move(body)), std::move(condition)},
                {{name, "'do' with '" + word + "'"}});
  }
  return form(statement_sort, "`loop`" + word + " @ do`begin`\n@\n`close`",
              {std::move(condition), commands(std::move(body))}, {{name, "'" + word + "'"}});
}

Nodes counting(const Vname& counter, const std::string& op, int limit, Nodes body, LoopKind kind) {
  body.push_back(counter.assign(binary(number(1), "+", counter.fetch())));
  return {counter.assign(number(0)),
          loop_command(kind, binary(counter.fetch(), op, number(limit)), std::move(body))};
}

std::string type_text(const Shape& shape) {
  if (shape.is_simple()) return shape.sort;
  if (shape.is_array())
    return fmt::format("array {} of {}", shape.length, type_text(shape.part(0)));
  std::string fields;
  for (int index = 0; index < shape.width(); ++index) {
    fields += fmt::format("{} {}: {}", index == 0 ? "" : ",", field_name(index),
                          type_text(shape.part(index)));
  }
  return "record" + fields + " end";
}

Node procedure(const std::string& name, Nodes formals, Nodes body) {
  const char* feature = formals.empty() ? "procedures" : "procedures with parameters";
  return form(declaration_sort, "proc " + name + "(@) ~`begin`\n@\nend",
              {list(", ", std::move(formals)), commands(std::move(body))},
              {{"elaborate[[ProcDeclaration]]", feature}});
}

Node function(const std::string& name, Nodes formals, const Shape& result, Node body) {
  const char* feature = !result.is_simple() ? "functions with large results"
                        : formals.empty()   ? "functions"
                                            : "functions with parameters";
  return form(declaration_sort, fmt::format("func {}(@): {} ~ @", name, type_text(result)),
              {list(", ", std::move(formals)), std::move(body)},
              {{"elaborate[[FuncDeclaration]]", feature}});
}

Node rec_declaration(Node first, Node second) {
  return form(declaration_sort, "rec\n@\n`and`\n@\nend", {std::move(first), std::move(second)},
              {{"elaborate[[RecDeclaration]]", "routines that see each other"}});
}

Node private_declaration(Node hidden, Node exported) {
  return form(declaration_sort, "private\n@\nin\n@\nend", {std::move(hidden), std::move(exported)},
              {{"elaborate[[PrivateDeclaration]]", "private declarations"}});
}

std::string Names::fresh(const char* stem) { return fmt::format("${}{}", stem, ++count_); }

Vname Names::variable(Nodes& declarations, const Shape& shape, std::string trait) {
  const std::string name = fresh("v");
  declarations.push_back(
      form(declaration_sort, fmt::format("var {}: {}", name, type_text(shape)), {},
           {{"elaborate[[VarDeclaration]]", shape.is_simple() ? "variables" : "large variables"}}));
  return {text(name), shape, {std::move(trait)}};
}

Vname Names::initialised(Nodes& declarations, const Shape& shape, Node value, std::string trait) {
  const std::string name = fresh("v");
  declarations.push_back(
      form(declaration_sort, "var " + name + " `init` @", {std::move(value)},
           {{"elaborate[[InitialisedVarDeclaration]]",
             shape.is_simple() ? "initialised variables" : "large initialised variables"}}));
  return {text(name), shape, {std::move(trait)}};
}

Vname Names::constant(Nodes& declarations, const Shape& shape, Node value) {
  const std::string name = fresh("c");
  const char* trait = value.parts.empty() ? "known constants" : "computed constants";
  declarations.push_back(form(declaration_sort, "const " + name + " ~ @", {std::move(value)},
                              {{"elaborate[[ConstDeclaration]]", trait}}));
  return {text(name), shape, {trait}};
}

Vname Names::formal(Nodes& formals, const Shape& shape, bool by_reference) {
  const std::string name = fresh("x");
  formals.push_back(text((by_reference ? "var " : "") + name + ": " + type_text(shape)));
  return {text(name), shape, {by_reference ? "var parameters" : "value parameters"}};
}

Test test_of(Nodes declarations, Nodes body) {
  return form("", "", {list(";\n", std::move(declarations)), commands(std::move(body))});
}

}  // namespace pauta::triangle::drills
