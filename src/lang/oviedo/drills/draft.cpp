#include "lang/oviedo/drills/draft.h"

#include <fmt/core.h>

#include <utility>

#include "generate/syllabus.h"
#include "support/text.h"

namespace pauta::oviedo::drills {
namespace {

std::string filled_in(std::string_view form, std::string_view name, std::string_view type = {}) {
  return replace_all(replace_all(form, "NAME", name), "TYPE", type);
}

Node use_of(const std::string& name, const char* where) {
  return with({"address[[Variable]]", where}, text(name));
}

}  // namespace

std::string Draft::fresh(const char* stem) { return fmt::format("${}{}", stem, ++names_); }

std::string Draft::type_name(const std::string& sort) const {
  if (sort == truth_sort) return "`boolean`";
  if (sort != real_sort) return sort;
  return std::string(syntax.forms.real.empty() ? syntax.keyword(TokenKind::kw_real)
                                               : syntax.forms.real);
}

Node Draft::type(const Shape& shape) {
  if (shape.is_simple()) return text(type_name(shape.sort));
  const auto dimension = [&](const Shape& array) {
    return replace_all(syntax.forms.array, "LENGTH", std::to_string(array.length));
  };
  if (shape.is_array() && !syntax.forms.lengths_follow)
    return form("", dimension(shape), {type(shape.part(0))});
  if (shape.is_array()) {
    std::string pattern = "@";
    const Shape* element = &shape;
    for (; element->is_array(); element = &element->part(0)) pattern += dimension(*element);
    return form("", pattern, {type(*element)});
  }
  Nodes fields;
  for (int index = 0; index < shape.width(); ++index) {
    fields.push_back(definition(syntax.forms.field, field_name(index), type(shape.part(index))));
  }
  return structure(std::move(fields));
}

Node Draft::structure(Nodes fields) {
  const std::string_view written = syntax.forms.structure;
  Node body = list(" ", std::move(fields));
  // Few years allow a struct with no fields, so shrinking must not make one.
  body.when_empty = replace_all(filled_in(syntax.forms.field, "a"), "@", "int") + terminator;
  if (written.find("NAME") == written.npos)
    return form("", std::string(written), {std::move(body)},
                {{"define[[Variable]]", "struct types"}});
  const std::string name = fresh("S");
  globals_.push_back(form(declaration_sort, filled_in(written, name), {std::move(body)},
                          {{"define[[Struct]]", "struct definitions"}}));
  return text(name);
}

Node Draft::definition(std::string_view shape, const std::string& names, Node type) const {
  return form("", filled_in(shape, names) + terminator, {std::move(type)});
}

Lvalue Draft::add_variable(const Shape& shape, Node type, std::string name, Nodes& section) {
  const bool is_global = &section == &globals_;
  if (name.empty()) name = fresh(is_global ? "g" : "v");
  section.push_back(definition(syntax.forms.variable, name, std::move(type)));
  section.back().sort = declaration_sort;
  return {use_of(name, is_global ? "global variables" : "local variables"), shape};
}

Lvalue Draft::global(const Shape& shape, std::string name) {
  return add_variable(shape, type(shape), std::move(name), globals_);
}

Lvalue Draft::local(const Shape& shape, Function* function, std::string name) {
  return add_variable(shape, type(shape), std::move(name),
                      function != nullptr ? function->locals : locals_);
}

std::vector<Lvalue> Draft::together(const Shape& shape, bool is_global) {
  const std::string first = fresh(is_global ? "g" : "v"), second = fresh(is_global ? "g" : "v");
  Node both = definition(syntax.forms.variable, first + ", " + second, type(shape));
  (is_global ? globals_ : locals_)
      .push_back(
          with({"define[[Variable]]", "several variables in a definition"}, std::move(both)));
  const char* where = is_global ? "global variables" : "local variables";
  return {{use_of(first, where), shape}, {use_of(second, where), shape}};
}

std::vector<Lvalue> Draft::twins(const Shape& shape) {
  if (syntax.forms.structure.find("NAME") == std::string_view::npos) return together(shape, true);
  const Node common = type(shape);
  return {add_variable(shape, common, {}, globals_), add_variable(shape, common, {}, globals_)};
}

void Draft::initialise(Node value, bool is_global, Function* function) {
  Node& last = (is_global ? globals_ : function != nullptr ? function->locals : locals_).back();
  last.pattern.insert(last.pattern.size() - terminator.size(), " = @");
  const bool is_list = value.sort.empty();
  last.features.push_back({is_list ? "execute[[ArrayLiteral]]" : "execute[[Initialiser]]",
                           fmt::format("{} of {}", is_list ? "initial lists" : "initial values",
                                       is_global ? "globals" : "locals")});
  last.parts.push_back(std::move(value));
}

Node Draft::define_late() {
  Node last = std::move(locals_.back());
  locals_.pop_back();
  return with({"define[[Function]]", "a definition among statements"}, std::move(last));
}

Function Draft::function(std::string result, const std::vector<std::string>& parameters) {
  Function made{fresh("f"), std::move(result)};
  for (const std::string& sort : parameters)
    made.parameters.push_back({use_of(fresh("p"), "parameters"), simple(sort)});
  return made;
}

void Draft::define(const Function& function, Nodes body, std::vector<Feature> marks) {
  constexpr const char* name = "define[[Function]]";
  const Forms& forms = syntax.forms;
  Node parameters = list(", ");
  for (const Lvalue& each : function.parameters) {
    parameters.parts.push_back(
        form("",
             filled_in(each.by_reference ? forms.reference_parameter : forms.parameter,
                       each.node.pattern),
             {type(each.shape)}));
    if (each.by_reference) marks.push_back({"address[[Reference]]", "parameters by reference"});
  }
  const bool returns = !function.result.empty();
  marks.push_back({name, "functions besides main"});
  if (!returns && !function.locals.empty()) marks.push_back({name, "procedures with locals"});
  if (!returns && !function.parameters.empty())
    marks.push_back({name, "procedures with parameters"});
  globals_.push_back(form(
      declaration_sort,
      returns ? filled_in(forms.function, function.name, type_name(function.result))
              : filled_in(forms.procedure, function.name),
      {std::move(parameters), block(function.locals), block(std::move(body))}, std::move(marks)));
}

Node Draft::define_struct(const std::vector<std::string>& fields) {
  Nodes all;
  for (const std::string& names : fields)
    all.push_back(definition(syntax.forms.field, names, text("int")));
  const Lvalue whole = add_variable({}, structure(std::move(all)), {}, globals_);
  return whole.node;
}

Node Draft::cast(const std::string& sort, Node operand) const {
  const Feature feature{"value[[Cast]]", fmt::format("casting {} to {}", operand.sort, sort)};
  Node node = form(sort, filled_in(syntax.forms.cast, {}, type_name(sort)),
                   {placed(std::move(operand), "what is cast")}, {feature});
  node.compound = !syntax.forms.cast.ends_with(')');
  return node;
}

Node Draft::write_all(Nodes values, TokenKind keyword) const {
  constexpr const char* name = "execute[[Write]]";
  const std::string word(syntax.keyword(keyword));
  Node node = statement(
      values.empty() ? word + "@"
                     : replace_all(syntax.forms.write, syntax.keyword(TokenKind::kw_write), word));
  for (const Node& value : values) {
    if (value.sort.empty()) {
      node.features.push_back({"execute[[WriteArray]]", "writing arrays"});
    } else {
      const bool as_word = value.sort == truth_sort && features.implicit_boolean;
      node.features.push_back(
          {as_word ? "execute[[WriteBoolean]]" : name, "writing " + plural(value.sort)});
    }
  }
  if (values.size() > 1) node.features.push_back({name, "writing several values"});
  if (values.empty()) node.features.push_back({name, "writing no value"});
  if (keyword != TokenKind::kw_write) node.features.push_back({name, "'" + word + "'"});
  node.parts = {list(", ", std::move(values))};
  return node;
}

Node Draft::read(const std::vector<Lvalue>& targets, std::string input) const {
  constexpr const char* name = "execute[[Read]]";
  Node all = text("");
  Node node = statement(std::string(syntax.forms.read), {}, {{name, "read statements"}});
  if (!input.empty()) node.features.push_back({name, reading_feature});
  if (targets.size() > 1) node.features.push_back({name, "reading several values"});
  for (const Lvalue& target : targets) {
    all.pattern += all.parts.empty() ? "@" : ", @";
    all.parts.push_back(target.node);
    node.features.push_back({name, "reading " + plural(target.shape)});
  }
  node.parts = {std::move(all)};
  node.input = std::move(input);
  return node;
}

Node Draft::when(Node condition, Nodes then_part, std::optional<Nodes> else_part) const {
  Node node =
      form(statement_sort, std::string(else_part ? syntax.forms.when_else : syntax.forms.when),
           {placed(std::move(condition), "a condition"), block(std::move(then_part))},
           {{"execute[[If]]", else_part ? "'if' with 'else'" : "'if' without 'else'"}});
  if (else_part) node.parts.push_back(block(std::move(*else_part)));
  return node;
}

Node Draft::loop(Node condition, Nodes body) const {
  return form(statement_sort, std::string(syntax.forms.loop),
              {placed(std::move(condition), "a loop's condition"), block(std::move(body))},
              {{"execute[[While]]", "'while'"}});
}

Nodes Draft::count(const Lvalue& counter, const std::string& op, int limit, Nodes body) const {
  body.push_back(assign(counter, binary(counter.value(), "+", number(1))));
  return {assign(counter, number(0)),
          loop(binary(counter.value(), op, number(limit)), std::move(body))};
}

Node Draft::leave() const {
  return statement(std::string(syntax.forms.bare_return), {},
                   {{"execute[[Return]]", "'return' without a value"}});
}

Test Draft::finish(Nodes statements) {
  return form("", "",
              {block(std::exchange(globals_, {})), block(std::exchange(locals_, {})),
               block(std::move(statements))});
}

// Most compilers want main last.
Node Draft::frame(const Syntax& syntax, Nodes sections) {
  const Forms& forms = syntax.forms;
  // The sections are large, and a list in braces would copy them.
  Nodes program(2);
  program[0] = std::exchange(sections[0], text(""));
  program[1] = form("", filled_in(forms.main.empty() ? forms.procedure : forms.main, "main"),
                    std::move(sections));
  return list("\n", std::move(program));
}

}  // namespace pauta::oviedo::drills
