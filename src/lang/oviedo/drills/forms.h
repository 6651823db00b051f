// The expressions and simple statements of Oviedo's languages as nodes, each marked with the
// features that it uses. They are written alike in every syntax.
#pragma once

#include <optional>

#include "generate/shape.h"
#include "generate/tree.h"

namespace pauta::oviedo::drills {

using namespace generate;

// The sorts of expression. Some years give a comparison a type of its own, so it has a sort of its
// own here, and using one for the other is a feature.
inline const std::string int_sort = "int", char_sort = "char", real_sort = "real";
inline const std::string truth_sort = "truth";
inline constexpr const char* truth_as_int = "a comparison as an int";

// Ends a statement. It is a ';', or nothing in a syntax that has none.
inline const std::string terminator = "`;`";

// A variable, or a part of one.
struct Lvalue {
  Node node;
  Shape shape;
  // The X of value[[X]].
  std::string kind = "Variable";
  // Of a parameter.
  bool by_reference = false;

  Lvalue operator[](Node index) const;
  // An element or a field.
  Lvalue operator[](int index) const;
  // Its simple parts, in order.
  std::vector<Lvalue> leaves() const;
  Node value() const;
};

// A function as its callers see it, and its definitions so far.
struct Function {
  std::string name;
  // Empty if it has none.
  std::string result;
  std::vector<Lvalue> parameters;
  Nodes locals;
};

// "ints", "characters", "arrays".
std::string plural(const Shape& shape);
std::string plural(const std::string& sort);
Node block(Nodes statements);
// Marks what kind of expression stands in a position, such as "an index".
Node placed(Node expression, std::string_view position);
// Without the parentheses that its part would have.
Node bare(Node node, std::size_t part);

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

Node statement(const std::string& pattern, Parts parts = {}, std::vector<Feature> features = {});
// As the head of a `for` has it.
Node without_terminator(Node statement);
Node assign(const Lvalue& target, Node value);
// a, b = x, y
Node assign_together(const std::vector<Lvalue>& targets, Nodes values);
// a = b = value
Node assign_chained(const std::vector<Lvalue>& targets, Node value);
// {a, b}
Node array_literal(Nodes elements);
Node invoke(const Function& function, Nodes arguments);
Node give(const Function& function, Node result);

}  // namespace pauta::oviedo::drills
