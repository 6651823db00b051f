#include "lang/bpl/tree.h"

namespace pauta::bpl {

std::vector<std::int32_t> callees_of(const Function& function) {
  std::vector<std::int32_t> numbers;
  const auto note = [&](const Command& command) {
    if (const auto* call = std::get_if<Call>(&command.form))
      numbers.push_back(call->function.number);
  };
  for (const Command& command : function.commands) {
    note(command);
    if (const auto* conditional = std::get_if<If>(&command.form)) {
      for (const Command& inner : conditional->body) note(inner);
    }
  }
  return numbers;
}

}  // namespace pauta::bpl
