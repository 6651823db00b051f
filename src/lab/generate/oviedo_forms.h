// The constructs of C--, Python-- and dlp as nodes, each marked with the features that it uses.
#pragma once

#include <optional>

#include "lab/generate/shape.h"
#include "lab/generate/tree.h"

namespace pauta::lab::oviedo_checks {

// The sorts of expression. Some years give a comparison a type of its own, so it has a sort of its
// own here, and using one for the other is a feature.
inline const std::string int_sort = "int", char_sort = "char", real_sort = "real";
inline const std::string truth_sort = "truth";
inline constexpr const char* truth_as_int = "a comparison as an int";

struct Course {
  enum class Syntax { cmm, pmm, dlp };

  Syntax syntax = Syntax::cmm;
  bool widens = false;
  // The teacher has said that nothing is converted. By default that depends on the year.
  bool forbids_widening = false;

  bool is_dlp() const { return syntax == Syntax::dlp; }
};

// A variable, or a part of one.
struct Place {
  Node node;
  Shape shape;
  // The X of value[[X]].
  std::string kind = "Variable";

  Place operator[](Node index) const;
  // An element or a field.
  Place operator[](int index) const;
  // Its simple parts, in order.
  std::vector<Place> leaves() const;
  Node value() const;
};

// A function as its callers see it, and its definitions so far.
struct Function {
  std::string name;
  // Empty if it has none.
  std::string result;
  std::vector<Place> parameters;
  Nodes locals;
};

Node literal(const std::string& sort, std::string spelled);
Node number(int value);
Node character(char value);
// A literal of any simple sort; another `variant` gives another value.
Node sample(const std::string& sort, int variant);

// Arithmetic, a comparison or a logical operation.
Node binary(Node left, const std::string& op, Node right);
Node minus(Node operand);
Node negation(Node operand);
Node as_int(Node truth);
Node as_truth(Node integer);
Node call(const Function& function, Nodes arguments);

Node assign(const Place& target, Node value);
Node invoke(const Function& function, Nodes arguments);
Node give(const Function& function, Node result);

// A check in the making. Its sections are the global definitions, main's, and main's statements.
class Draft {
 public:
  explicit Draft(Course course) : course_(course) {}

  Place global(const Shape& shape, std::string name = {});
  // Of main, unless a function is given.
  Place local(const Shape& shape, Function* function = nullptr, std::string name = {});
  // Several variables in one definition.
  std::vector<Place> together(const std::string& sort, bool global);
  Function function(std::string result, const std::vector<std::string>& parameters);
  void define(const Function& function, Nodes body, std::vector<Feature> features = {});
  // A definition as it stands.
  void define(Node definition) { globals_.push_back(std::move(definition)); }

  Node cast(const std::string& sort, Node operand) const;
  Node write(Node value) const { return write_all({std::move(value)}); }
  // `ending` is dlp's "sp" or "ln".
  Node write_all(Nodes values, const std::string& ending = {}) const;
  // With no `input`, for where it is never run.
  Node read(const std::vector<Place>& targets, std::string input) const;
  Node when(Node condition, Nodes then_part, std::optional<Nodes> else_part = {}) const;
  Node loop(Node condition, Nodes body) const;
  // Sets `counter` to 0, and repeats the body while `counter op limit`, counting up.
  Nodes count(const Place& counter, const std::string& op, int limit, Nodes body) const;
  // "if (c)" or "if c:", with a place for c.
  std::string heading(const std::string& keyword) const;

  Check finish(Nodes statements);

 private:
  std::string fresh(const char* stem);
  std::string type_name(const std::string& sort) const;
  Node type(const Shape& shape);
  Node typed(std::string sort, const std::string& names, const Shape& shape);
  Node variable(const std::string& names, const Shape& shape);

  Course course_;
  Nodes globals_;
  Nodes locals_;
  int names_ = 0;
};

}  // namespace pauta::lab::oviedo_checks
