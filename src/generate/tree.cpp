#include "generate/tree.h"

#include <algorithm>

#include "support/text.h"

namespace pauta::generate {
namespace {

void gather_features(const Node& node, FeatureSet& seen, std::vector<Feature>& features) {
  for (const Node& part : node.parts) gather_features(part, seen, features);
  for (const Feature& feature : node.features) {
    if (seen.insert(feature.name).second) features.push_back(feature);
  }
}

void gather_combinations(const Node& node, const Node* outer, std::vector<Feature>& found) {
  if (!node.features.empty()) {
    const Feature& own = node.features.back();
    if (outer != nullptr) {
      const std::string& around = outer->features.back().template_name;
      found.push_back({around, own.template_name + " within " + around});
      found.push_back({around, own.name + " within " + outer->features.back().name});
      if (outer->compound)
        found.push_back({own.template_name, own.template_name + " as an operand"});
    }
    outer = &node;
  }
  for (const Node& part : node.parts) gather_combinations(part, outer, found);
}

void gather_literals(const Node& node, std::vector<Feature>& found) {
  if (!node.features.empty() && node.parts.empty() &&
      node.pattern.find_first_of("$`") == std::string::npos)
    found.push_back({node.features.back().template_name, node.pattern});
  for (const Node& part : node.parts) gather_literals(part, found);
}

std::size_t count_mentions(const Node& node, std::string_view name) {
  const std::string_view pattern = node.pattern;
  std::size_t count = 0;
  for (auto at = pattern.find(name); at != pattern.npos; at = pattern.find(name, at + 1)) {
    if (name_length(pattern.substr(at)) == name.size()) ++count;
  }
  for (const Node& part : node.parts) count += count_mentions(part, name);
  return count;
}

bool is_unused(const Node& node, const Test& test) {
  const std::size_t at = node.pattern.find('$');
  if (node.sort != declaration_sort || at == std::string::npos) return false;
  const std::string_view rest = std::string_view(node.pattern).substr(at);
  const std::string_view name = rest.substr(0, name_length(rest));
  return count_mentions(test, name) == count_mentions(node, name);
}

bool drop_one_unused(Node& node, const Test& test) {
  for (auto part = node.parts.begin(); part != node.parts.end(); ++part) {
    if (node.is_list && is_unused(*part, test)) {
      node.parts.erase(part);
      return true;
    }
    if (drop_one_unused(*part, test)) return true;
  }
  return false;
}

}  // namespace

Parts::Parts(std::initializer_list<Item> items) {
  nodes.reserve(items.size());
  for (const Item& item : items) nodes.push_back(std::move(item.node));
}

Node form(std::string sort, std::string pattern, Parts parts, std::vector<Feature> features) {
  return {std::move(sort), std::move(pattern), std::move(parts.nodes), std::move(features)};
}

Node text(std::string pattern) { return form("", std::move(pattern)); }

std::string verbatim(std::string_view text) { return "`=" + replace_all(text, "`", "\b") + "`"; }

Node list(std::string separator, Parts parts) {
  Node node = form("", std::move(separator), std::move(parts));
  node.is_list = true;
  return node;
}

Node compound(Node node) {
  node.compound = true;
  return node;
}

Node with(Feature feature, Node node) {
  node.features.insert(node.features.begin(), std::move(feature));
  return node;
}

void append(Nodes& nodes, Nodes more) {
  for (Node& node : more) nodes.push_back(std::move(node));
}

std::vector<Feature> features_of(const Node& node) {
  FeatureSet seen;
  std::vector<Feature> features;
  gather_features(node, seen, features);
  return features;
}

std::vector<Feature> combinations_in(const Node& node) {
  std::vector<Feature> found;
  gather_combinations(node, nullptr, found);
  return found;
}

std::vector<Feature> literals_in(const Node& node) {
  std::vector<Feature> found;
  gather_literals(node, found);
  return found;
}

bool uses_any(const Node& node, const FeatureSet& features) {
  if (features.empty()) return false;
  return std::any_of(node.features.begin(), node.features.end(),
                     [&](const Feature& feature) { return features.contains(feature.name); }) ||
         std::any_of(node.parts.begin(), node.parts.end(),
                     [&](const Node& part) { return uses_any(part, features); });
}

std::size_t name_length(std::string_view pattern) {
  std::size_t length = 1;
  while (length < pattern.size() && is_name_part(pattern[length])) ++length;
  return length;
}

Test without_unused_declarations(Test test) {
  while (drop_one_unused(test, test)) continue;
  return test;
}

}  // namespace pauta::generate
