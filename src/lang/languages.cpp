#include "lang/languages.h"

#include "lang/bpl/bpl.h"
#include "lang/oviedo/compile.h"
#include "lang/triangle/triangle.h"

namespace pauta {

std::span<const Language> languages() {
  using oviedo::compile_as, oviedo::Dialect, oviedo::resemblance_to;
  static constexpr Language all[] = {
      {"cmm", "C--", ".cmm", "mapl", resemblance_to<Dialect::cmm>, compile_as<Dialect::cmm>},
      {"pmm", "Python--", ".pmm", "mapl", resemblance_to<Dialect::pmm>, compile_as<Dialect::pmm>},
      {"dlp", "dlp", ".dlp", "mapl", resemblance_to<Dialect::dlp>, compile_as<Dialect::dlp>},
      {"triangle", "Triangle", ".tri", "tam", triangle::resemblance, triangle::compile},
      {"bpl", "BPL", ".bpl .blp", "x86", bpl::resemblance, bpl::compile},
  };
  return all;
}

const Language* find_language(std::string_view name) {
  for (const Language& language : languages()) {
    if (language.name == name) return &language;
  }
  return nullptr;
}

}  // namespace pauta
