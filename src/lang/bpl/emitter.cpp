#include "lang/bpl/emitter.h"

namespace pauta::bpl {

void Emitter::emit(std::string_view mnemonic, std::string_view first, std::string_view second) {
  text.append(indent).append(mnemonic);
  if (!first.empty()) text.append(" ").append(first);
  if (!second.empty()) text.append(", ").append(second);
  text += '\n';
  origins.add_instruction();
  ++count_;
}

}  // namespace pauta::bpl
