#include "lab/test/experience.h"

#include <algorithm>

namespace pauta::lab {

using namespace generate;

std::string Needs::only_template() const {
  const auto is_other = [&](const Feature& each) {
    return each.template_name != traits[0].template_name;
  };
  const bool says_where = kind == Kind::features || kind == Kind::literals;
  return says_where && std::none_of(traits.begin(), traits.end(), is_other)
             ? traits[0].template_name
             : "";
}

Needs Needs::general() const {
  Needs wider{kind, kind == Kind::everything ? std::vector<Feature>() : traits};
  if (kind == Kind::features) wider.traits.resize(1);
  if (kind == Kind::combinations)
    std::erase_if(wider.traits, [](const Feature& each) { return !each.name.ends_with("]]"); });
  return wider;
}

bool Needs::has_in_new_surroundings(const std::string& template_name) const {
  return kind == Kind::combinations && !template_name.empty() &&
         std::any_of(traits.begin(), traits.end(),
                     [&](const Feature& each) { return each.name.starts_with(template_name); });
}

FeatureSet Needs::names() const {
  FeatureSet all;
  for (const Feature& trait : traits) all.insert(trait.name);
  return all;
}

bool Needs::are_among(const FeatureSet& others) const {
  return !traits.empty() && std::all_of(traits.begin(), traits.end(), [&](const Feature& each) {
    return others.contains(each.name);
  });
}

FeatureSet traits_of(const Node& node) {
  FeatureSet names;
  for (const auto gather : {features_of, combinations_in, literals_in}) {
    for (Feature& trait : gather(node)) names.insert(std::move(trait.name));
  }
  return names;
}

Lesson::Lesson(const Test& test) {
  for (Feature& feature : features_of(test)) {
    names.insert(std::move(feature.name));
    names.insert(std::move(feature.template_name));
  }
  for (const auto gather : {combinations_in, literals_in}) {
    for (Feature& trait : gather(test)) names.insert(std::move(trait.name));
  }
}

void Experience::add(const Lesson& lesson) {
  for (const std::string& name : lesson.names) ++seen_[name];
  ++tests_;
}

bool Experience::is_rare(const std::string& template_name) const {
  return seen_.contains(template_name) && 3 * seen_.at(template_name) < tests_;
}

// Of a node's features, the most general comes first.
Needs Experience::family_of(const Tests& program, const std::string& template_name) const {
  Needs family{Needs::Kind::features};
  std::size_t fewest = tests_ / 4 + 1;
  const auto visit = [&](const Node& node, const auto& self) -> void {
    const auto own =
        std::find_if(node.features.begin(), node.features.end(),
                     [&](const Feature& each) { return each.template_name == template_name; });
    const std::size_t count = own == node.features.end()  ? SIZE_MAX
                              : seen_.contains(own->name) ? seen_.at(own->name)
                                                          : 0;
    if (count < fewest) family.traits = {*own};
    fewest = std::min(fewest, count);
    for (const Node& part : node.parts) self(part, self);
  };
  visit(list("", program), visit);
  return family;
}

std::vector<Feature> Experience::unseen(std::vector<Feature> traits) const {
  FeatureSet listed;
  std::erase_if(traits, [&](const Feature& each) {
    return seen_.contains(each.name) || !listed.insert(each.name).second;
  });
  return traits;
}

std::vector<Feature> Experience::new_features(const Tests& program) const {
  return unseen(features_of(list("", program)));
}

Needs Experience::needs_of(const Tests& program, const std::string& template_name) const {
  const Node all = list("", program);
  const Needs candidates[] = {{Needs::Kind::features, unseen(features_of(all))},
                              {Needs::Kind::combinations, unseen(combinations_in(all))},
                              {Needs::Kind::literals, unseen(literals_in(all))}};
  for (Needs needs : candidates) {
    std::erase_if(needs.traits,
                  [&](const Feature& each) { return each.template_name != template_name; });
    if (!needs.traits.empty()) return needs;
  }
  for (const Needs& needs : candidates) {
    if (!needs.traits.empty()) return needs;
  }
  Needs everything{Needs::Kind::everything, features_of(all)};
  for (Feature& combination : combinations_in(all))
    everything.traits.push_back(std::move(combination));
  return everything;
}

}  // namespace pauta::lab
