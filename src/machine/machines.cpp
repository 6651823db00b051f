#include "machine/machines.h"

#include "machine/mapl/pitfalls.h"
#include "machine/mapl/reader.h"
#include "machine/mapl/splice.h"
#include "machine/tam/object_file.h"
#include "machine/tam/pitfalls.h"
#include "machine/tam/reader.h"
#include "machine/tam/splice.h"
#include "machine/x86/pitfalls.h"
#include "machine/x86/reader.h"
#include "machine/x86/splice.h"

namespace pauta {

std::span<const MachineKind> machines() {
  static constexpr MachineKind table[] = {
      {"mapl", "MAPL", ".mapl", mapl::resemblance, mapl::read, nullptr, nullptr, nullptr,
       mapl::salvage, &mapl::splicing, mapl::pitfalls, "byte", "BP"},
      {"tam", "TAM", ".tam", tam::resemblance, tam::read, tam::is_object, tam::read_object,
       tam::sound_formats, nullptr, &tam::splicing, tam::pitfalls, "word", "LB", false, false},
      {"x86", "x86-64", ".s", x86::resemblance, x86::read, nullptr, nullptr, nullptr, x86::salvage,
       &x86::splicing, x86::pitfalls, "byte", "%rbp", true},
  };
  return table;
}

const MachineKind* find_machine(std::string_view name) {
  for (const MachineKind& machine : machines()) {
    if (machine.name == name) return &machine;
  }
  return nullptr;
}

}  // namespace pauta
