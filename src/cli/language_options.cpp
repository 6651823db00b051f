#include "cli/language_options.h"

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

}  // namespace pauta::cli
