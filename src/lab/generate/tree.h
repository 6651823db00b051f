// The tree of a generated program. One kind of node serves every language: it carries its own text,
// so printing and shrinking know no grammar.
#pragma once

#include <set>
#include <string>
#include <vector>

namespace pauta::lab {

// One case of a template, which a compiler may lack or get wrong by itself.
struct Feature {
  std::string template_name;
  // "comparing characters". No two templates have a feature of the same name.
  std::string name;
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
  //   `word`  is looked up in the spelling.
  // For a list, the text between its parts.
  std::string pattern;
  std::vector<Node> parts;
  std::vector<Feature> features;
  // Any of the parts may be left out.
  bool is_list = false;
  bool compound = false;
  // The names that start with v count from 1 again, as BPL's do in each function.
  bool restarts_locals = false;
  // What it reads. Such a node runs exactly once, so the input is in the order of the tree.
  std::string input;
  // Which of a program's checks it belongs to, if not its parent's.
  int check = -1;
};

using Nodes = std::vector<Node>;

// A check is a few declarations and statements that need nothing else. Its parts are lists, one for
// each section of its language's programs, and a program is any number of checks.
using Check = Node;
using Checks = std::vector<Check>;

inline constexpr const char* statement_sort = "statement";
// It declares the first name in its pattern, and can go when nothing uses that.
inline constexpr const char* declaration_sort = "declaration";

Node form(std::string sort, std::string pattern, Nodes parts = {},
          std::vector<Feature> features = {});
Node text(std::string pattern);
Node list(std::string separator, Nodes parts = {});
Node compound(Node node);
Node with(Feature feature, Node node);
void append(Nodes& nodes, Nodes more);

// Each once, a node's after those of its parts.
std::vector<Feature> features_of(const Node& node);
bool uses_any(const Node& node, const FeatureSet& features);

// The length of the name at the start of `pattern`, with its '$'.
std::size_t name_length(std::string_view pattern);
Check without_unused_declarations(Check check);

}  // namespace pauta::lab
