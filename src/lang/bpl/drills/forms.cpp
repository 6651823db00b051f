#include "lang/bpl/drills/forms.h"

#include <fmt/core.h>

namespace pauta::bpl::drills {
namespace {

Node command(std::string line, const char* template_name,
             const std::vector<std::string>& features) {
  Node node = form(statement_sort, std::move(line));
  for (const std::string& name : features) node.features.push_back({template_name, name});
  return node;
}

Node guarded(const std::string& condition, const std::vector<std::string>& features, Node body) {
  Node node = command("if " + condition + "\n@\nendif", "execute[[If]]", features);
  node.parts = {std::move(body)};
  return node;
}

}  // namespace

std::string locals_feature(std::size_t count) {
  return fmt::format("{} locals in a function", count);
}

Term constant(int value) { return {"constant", fmt::format("ci{}", value)}; }

Node assign(const Term& target, const Term& value) {
  return command(target.word + " = " + value.word, "execute[[Assignment]]",
                 {fmt::format("assigning a {} to a {}", value.kind, target.kind)});
}

Node operate(const Term& target, const Term& left, const std::string& op, const Term& right) {
  std::vector<std::string> features = {
      "'" + op + "'", fmt::format("{} = {} {} {}", target.kind, left.kind, op, right.kind)};
  // Each parameter is in a register of its own.
  if (left.kind == "parameter")
    features.push_back(fmt::format("{} to the left of '{}'", left.word, op));
  if (right.kind == "parameter")
    features.push_back(fmt::format("{} to the right of '{}'", right.word, op));
  return command(fmt::format("{} = {} {} {}", target.word, left.word, op, right.word),
                 "execute[[Operation]]", features);
}

Node call(const Term& target, const std::string& function, const std::vector<Term>& arguments) {
  std::string line = target.word + " = call " + function;
  std::vector<std::string> features = {"calls", "calling into a " + target.kind};
  for (const Term& argument : arguments) {
    line += " " + argument.word;
    features.push_back(fmt::format("{} arguments", argument.kind));
  }
  return command(line, "execute[[Call]]", features);
}

Node get(const Term& array, int index, const Term& target) {
  return command(fmt::format("get {} index ci{} to {}", array.word, index, target.word),
                 "execute[[Get]]",
                 {fmt::format("'get' from {}s", array.kind),
                  fmt::format("'get' from {}s to {}s", array.kind, target.kind)});
}

Node set(const Term& array, int index, const Term& value) {
  return command(fmt::format("set {} index ci{} with {}", array.word, index, value.word),
                 "execute[[Set]]",
                 {fmt::format("'set' in {}s", array.kind),
                  fmt::format("'set' in {}s with {}s", array.kind, value.kind)});
}

Node when(const Term& value, Node command) {
  return guarded(value.word, {plain_if_feature, "testing a " + value.kind}, std::move(command));
}

Node when(const Term& left, const std::string& relation, const Term& right, Node command) {
  return guarded(fmt::format("{} {} {}", left.word, relation, right.word),
                 {comparing_if_feature, "'" + relation + "'",
                  fmt::format("comparing a {} with a {}", left.kind, right.kind)},
                 std::move(command));
}

Node leave(const Term& value) {
  return form("", "return " + value.word, {}, {{"execute[[Return]]", "'return' inside an 'if'"}});
}

Function::Function(int number, std::string_view signature) : name(fmt::format("$f{}", number)) {
  for (const char kind : signature) {
    parameters.push_back({kind == 'a' ? "array parameter" : "parameter",
                          fmt::format("p{}{}", kind, parameters.size() + 1)});
  }
}

// Names are known by their spelling throughout a test, so a local's has its function's in it.
Term Function::local(const std::string& kind, int size) {
  const char* stem = kind == "var" ? "vi" : kind == "reg" ? "vr" : "va";
  Term term{kind, fmt::format("${}{}_{}", stem, locals.size(), name.substr(1))};
  locals.push_back(
      form(declaration_sort,
           kind + " " + term.word + (kind == "vet" ? fmt::format(" size ci{}", size) : ""), {},
           {{"define[[Function]]", kind + " variables"}}));
  if (locals.size() > usual_locals)
    locals.back().features.push_back({"define[[Function]]", locals_feature(locals.size())});
  ++declared[kind];
  return term;
}

Node Function::finish(Nodes commands, const Term& result) const {
  std::string head = "function " + name;
  for (const Term& parameter : parameters) head += " " + parameter.word;
  Node node = form(
      "", head + "\ndef\n@\nenddef\n@\nreturn @\nend",
      {list("\n", locals), list("\n", std::move(commands)),
       form("result", result.word, {}, {{"execute[[Return]]", "returning a " + result.kind}})});
  node.restarts_locals = true;
  return node;
}

Test test_of(Nodes functions) { return form("", "", {list("\n", std::move(functions))}); }

}  // namespace pauta::bpl::drills
