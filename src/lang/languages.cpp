#include "lang/languages.h"

namespace pauta {

std::span<const Language> languages() { return {}; }

const Language* find_language(std::string_view name) {
  for (const Language& language : languages()) {
    if (language.name == name) return &language;
  }
  return nullptr;
}

}  // namespace pauta
