// The commands of BPL as nodes, each marked with the features that it uses.
#pragma once

#include <map>

#include "generate/tree.h"

namespace pauta::bpl::drills {

using namespace generate;

inline constexpr const char* reg_feature = "reg variables";
inline constexpr const char* plain_if_feature = "'if' with one value";
inline constexpr const char* comparing_if_feature = "'if' with a comparison";
// Every array has at least this many elements.
inline constexpr int array_length = 4;

// Translators keep a function's locals in a table, and some tables hold fewer than programs use.
inline constexpr std::size_t usual_locals = 3;
// For a count above the usual.
std::string locals_feature(std::size_t count);

struct Term {
  // "var", "reg", "vet", "parameter", "array parameter" or "constant".
  std::string kind;
  std::string word;

  bool is_array() const { return kind == "vet" || kind == "array parameter"; }
};

Term constant(int value);

Node assign(const Term& target, const Term& value);
Node operate(const Term& target, const Term& left, const std::string& op, const Term& right);
Node call(const Term& target, const std::string& function, const std::vector<Term>& arguments);
Node get(const Term& array, int index, const Term& target);
Node set(const Term& array, int index, const Term& value);
Node when(const Term& value, Node command);
Node when(const Term& left, const std::string& relation, const Term& right, Node command);
// A `return` for inside an `if`, from where shrinking never moves it.
Node leave(const Term& value);

// A function in the making.
struct Function {
  // `signature` has an 'i' or an 'a' for each parameter.
  Function(int number, std::string_view signature);

  // `kind` is "var", "reg" or "vet".
  Term local(const std::string& kind, int size = array_length);
  Node finish(Nodes commands, const Term& result) const;

  std::string name;
  std::vector<Term> parameters;
  Nodes locals;
  // How many of those are of each kind.
  std::map<std::string, std::size_t> declared;
};

// A test's one section is its functions.
Test test_of(Nodes functions);

}  // namespace pauta::bpl::drills
