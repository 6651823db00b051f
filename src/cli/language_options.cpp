#include "cli/language_options.h"

#include <fmt/core.h>

#include <algorithm>

#include "cli/terminal.h"
#include "support/text.h"

namespace pauta::cli {

void LanguageOptions::declare(Options& options, Options::Need need) {
  std::vector<std::string> names;
  for (const Language& language : languages()) names.emplace_back(language.name);
  options.choice("--lang", names, name, "The source language", need);
  conversions.declare(options);
}

lab::Generator LanguageOptions::generator() const {
  return {*find_language(name), {conversions.rule()}};
}

void WithoutOption::declare(Options& options) {
  options.texts("--without", "FEATURE", names, "Features that your course doesn't have");
}

std::optional<lab::FeatureSet> WithoutOption::features(const lab::Generator& generator) const {
  const std::vector<lab::Feature> known = features_of(lab::list("", generator.fixed_checks()));
  for (const std::string& name : names) {
    if (std::any_of(known.begin(), known.end(), [&](const auto& f) { return f.name == name; }))
      continue;
    usage_error(
        fmt::format("--without: '{}' is not a feature; give the words that follow 'unsupported:'",
                    excerpt(name)));
    return std::nullopt;
  }
  return lab::FeatureSet(names.begin(), names.end());
}

}  // namespace pauta::cli
