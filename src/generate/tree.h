// The tree of a generated program. One kind of node serves every language: it carries its own text,
// so printing and shrinking know no grammar.
#pragma once

#include <set>
#include <string>
#include <vector>

namespace pauta::generate {

// One case of a template, which a compiler may lack or get wrong by itself.
struct Feature {
  std::string template_name;
  // "comparing characters". No two templates have a feature of the same name.
  std::string name;
  // It is about where the construct stands, so the template around it may as well be at fault.
  bool is_position = false;
};

// Features, by name.
using FeatureSet = std::set<std::string>;

struct Node {
  // Nodes of one sort can stand for each other: "statement", or an expression's type. A node whose
  // sort is empty stays where it is.
  std::string sort;
  // The text, in which
  //   @       is the next part, indented if it has its lines to itself;
  //   ?       is the next part, in parentheses if it is `compound`;
  //   $g12    is a name, which is numbered afresh when it is printed;
  //   `word`  is looked up in the spelling;
  //   `=text` is that text letter for letter, even if it is a keyword or one of these marks;
  // and a keyword is written as the course spells it.
  // For a list, the text between its parts.
  std::string pattern;
  std::vector<Node> parts;
  std::vector<Feature> features;
  // Any of the parts may be left out.
  bool is_list = false;
  // For a list, the pattern that stands for it when it has no parts, such as an empty statement.
  std::string when_empty;
  bool compound = false;
  // The names that start with v count from 1 again, as BPL's do in each function.
  bool restarts_locals = false;
  // What it reads. Such a node runs exactly once, so the input is in the order of the tree.
  std::string input;
  // Which of a program's tests it belongs to, if not its parent's.
  int test = -1;
};

using Nodes = std::vector<Node>;

// A test is a few declarations and statements that need nothing else. Its parts are lists, one for
// each section of its language's programs, and a program is any number of tests.
using Test = Node;
using Tests = std::vector<Test>;

inline constexpr const char* statement_sort = "statement";
// It declares the first name in its pattern, and can go when nothing uses that.
inline constexpr const char* declaration_sort = "declaration";

// Nodes as an argument. A vector copies what it is given in braces, and so whole subtrees again at
// each level of a tree; this moves them.
struct Parts {
  struct Item {
    Item(Node given) : node(std::move(given)) {}
    mutable Node node;
  };

  Parts() = default;
  Parts(Nodes given) : nodes(std::move(given)) {}
  Parts(std::initializer_list<Item> items);

  Nodes nodes;
};

Node form(std::string sort, std::string pattern, Parts parts = {},
          std::vector<Feature> features = {});
Node text(std::string pattern);
// A piece of a pattern that prints as exactly this.
std::string verbatim(std::string_view text);
Node list(std::string separator, Parts parts = {});
Node compound(Node node);
Node with(Feature feature, Node node);
void append(Nodes& nodes, Nodes more);

// Each feature appears once. The features of a node come after those of its parts.
std::vector<Feature> features_of(const Node& node);
// What stands within what, as features of the outer node's template: "calls within '+' on
// ints". Some may repeat.
std::vector<Feature> combinations_in(const Node& node);
// The values that are written out, each as a feature of its template.
std::vector<Feature> literals_in(const Node& node);
bool uses_any(const Node& node, const FeatureSet& features);

// The length of the name at the start of `pattern`, with its '$'.
std::size_t name_length(std::string_view pattern);
Test without_unused_declarations(Test test);

}  // namespace pauta::generate
