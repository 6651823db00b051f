#include "lab/compare/discrepancy.h"

namespace pauta::lab {

std::string_view name_of(Discrepancy::Kind kind) {
  constexpr std::string_view names[] = {"wrong-output", "bad-code",        "crash",
                                        "hang",         "accepts-invalid", "rejects-valid"};
  return names[static_cast<int>(kind)];
}

std::string_view name_of(Discrepancy::Group group) {
  constexpr std::string_view names[] = {"code", "front-end", "textvm", "inherited"};
  return names[static_cast<int>(group)];
}

Discrepancy bad_code(const Diagnostic& evidence) {
  return {Discrepancy::Kind::bad_code, evidence.message, evidence};
}

Discrepancy unloadable(const Diagnostic& error) {
  return {Discrepancy::Kind::bad_code, "the translation doesn't load: " + error.message, error};
}

}  // namespace pauta::lab
