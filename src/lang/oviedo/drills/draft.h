// A test in the making, written in one of Oviedo's syntaxes.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lang/oviedo/drills/forms.h"
#include "lang/oviedo/features.h"
#include "lang/oviedo/syntax.h"

namespace pauta::oviedo::drills {

// Its sections are the global definitions, main's, and main's statements.
class Draft {
 public:
  Draft(const Syntax& own_syntax, const Course& course) : syntax(own_syntax), features(course) {}

  const Syntax& syntax;
  const Features features;

  Lvalue global(const Shape& shape, std::string name = {});
  // Of main, unless a function is given.
  Lvalue local(const Shape& shape, Function* function = nullptr, std::string name = {});
  Lvalue variable(const Shape& shape, bool is_global) {
    return is_global ? global(shape) : local(shape);
  }
  // Two variables in one definition.
  std::vector<Lvalue> together(const Shape& shape, bool is_global);
  // Two globals whose type is the same by name too, where types have names.
  std::vector<Lvalue> twins(const Shape& shape);
  // Gives a value to the variables that were defined last.
  void initialise(Node value, bool is_global, Function* function = nullptr);
  // Takes main's last definition away, to stand among its statements.
  Node define_late();

  // A name that no other has.
  std::string fresh(const char* stem);
  Function function(std::string result, const std::vector<std::string>& parameters);
  void define(const Function& function, Nodes body, std::vector<Feature> marks = {});
  // A global struct, whose fields are ints with these names. Each may be several, as in "a, b".
  Node define_struct(const std::vector<std::string>& fields);

  Node cast(const std::string& sort, Node operand) const;
  Node write(Node value) const { return write_all({std::move(value)}); }
  // `keyword` may be one that adds a space or ends the line.
  Node write_all(Nodes values, TokenKind keyword = TokenKind::kw_write) const;
  // With no `input`, for where it is never run.
  Node read(const std::vector<Lvalue>& targets, std::string input) const;
  Node when(Node condition, Nodes then_part, std::optional<Nodes> else_part = {}) const;
  Node loop(Node condition, Nodes body) const;
  // Sets `counter` to 0, and repeats the body while `counter op limit`, counting up.
  Nodes count(const Lvalue& counter, const std::string& op, int limit, Nodes body) const;
  Node leave() const;

  bool has_endings() const { return !syntax.keyword(TokenKind::kw_println).empty(); }

  Test finish(Nodes statements);
  // The program made of the sections of tests.
  static Node frame(const Syntax& syntax, Nodes sections);

 private:
  std::string type_name(const std::string& sort) const;
  Node type(const Shape& shape);
  Node structure(Nodes fields);
  Node definition(std::string_view shape, const std::string& names, Node type) const;
  Lvalue add_variable(const Shape& shape, Node type, std::string name, Nodes& section);

  Nodes globals_;
  Nodes locals_;
  int names_ = 0;
};

}  // namespace pauta::oviedo::drills
