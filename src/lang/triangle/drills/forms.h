// The constructs of Triangle as nodes, each marked with the features that it uses.
#pragma once

#include "generate/shape.h"
#include "generate/tree.h"

namespace pauta::triangle::drills {

using namespace generate;

inline const std::string integer_sort = "Integer", char_sort = "Char", boolean_sort = "Boolean";

// A variable, a constant or a parameter, or a part of one.
struct Vname {
  Node node;
  Shape shape;
  // How it is reached: "var parameters", "fields".
  std::vector<std::string> traits;
  int computed_indices = 0;

  Vname operator[](Node index) const;
  // An element or a field.
  Vname operator[](int index) const;
  Vname with_trait(std::string trait) const;
  // From a routine that is so many levels within the one that declares it.
  Vname seen_from(int levels) const;
  std::vector<Vname> leaves() const;

  Node fetch() const;
  Node assign(Node value) const;
  // As a `var` actual.
  Node pass() const;
};

Node number(int value);
// A value of any type; another `variant` gives another value.
Node sample(const Shape& shape, int variant);
Node aggregate(const Shape& shape, Nodes parts);
Node binary(Node left, const std::string& op, Node right);
Node negation(Node operand);
// An empty `result` makes these commands.
Node call(const std::string& result, const std::string& routine, Nodes actuals);
// Of a procedure without parameters that the calling routine declares.
Node nested_call(const std::string& procedure);
Node standard_call(const std::string& result, const std::string& routine, Nodes actuals);
// `kind` is "proc" or "func".
Node pass_routine(const std::string& kind, const std::string& routine, const std::string& trait);
Node if_expression(Node condition, Node first, Node second);
Node let_expression(Nodes declarations, Node body);

// Writes a simple value.
Node show(Node value);
Node commands(Nodes all);
Node if_command(Node condition, Nodes first, Nodes second);
Node let_command(Nodes declarations, Nodes body);
// The book has only the loop that this gives by default.
struct LoopKind {
  bool is_until = false;
  bool tests_last = false;
};
Node loop_command(LoopKind kind, Node condition, Nodes body);
// Sets `counter` to 0, and repeats the body while, or until, `counter op limit`, counting up.
Nodes counting(const Vname& counter, const std::string& op, int limit, Nodes body,
               LoopKind kind = {});

std::string type_text(const Shape& shape);
Node procedure(const std::string& name, Nodes formals, Nodes body);
Node function(const std::string& name, Nodes formals, const Shape& result, Node body);
Node rec_declaration(Node first, Node second);
Node private_declaration(Node hidden, Node exported);

// Makes up names, and adds their declarations to a list.
class Names {
 public:
  std::string fresh(const char* stem);
  Vname variable(Nodes& declarations, const Shape& shape, std::string trait = "global variables");
  Vname initialised(Nodes& declarations, const Shape& shape, Node value,
                    std::string trait = "global variables");
  Vname constant(Nodes& declarations, const Shape& shape, Node value);
  Vname formal(Nodes& formals, const Shape& shape, bool by_reference);

 private:
  int count_ = 0;
};

// A test's sections are the outermost declarations and the commands.
Test test_of(Nodes declarations, Nodes body);

}  // namespace pauta::triangle::drills
