#include "machine/mapl/access.h"

#include <fmt/core.h>

#include "machine/common/parts.h"
#include "machine/mapl/mistakes.h"
#include "support/text.h"

namespace pauta::mapl {
namespace {

std::optional<Fault> judge_variable_access(const Program& program, const Variable& variable,
                                           const Access& access) {
  const Part part = part_at(program.symbols, variable, access.offset);
  const auto name = [&] { return fmt::format("'{}'", excerpt(part.path)); };
  if (part.offset != access.offset) {
    return mistakes::access_inside(program, access.at, name(), access.offset - part.offset);
  }
  const Kind held = kind_of(program.symbols.types[part.type]).value_or(Kind::integer);
  if (size_of(held) != size_of(kind_moved_by(program.code[access.at].op))) {
    return mistakes::wrong_access_type(program, access.at, name(), held);
  }
  if (access.stores_address && held == Kind::integer) {
    return mistakes::address_stored(program, name(), *access.stores_address);
  }
  return std::nullopt;
}

}  // namespace

std::optional<Fault> judge_global_access(const Program& program, const Access& access) {
  const std::vector<Variable>& globals = program.symbols.globals;
  if (const Variable* variable = variable_at(program.symbols, globals, access.offset)) {
    return judge_variable_access(program, *variable, access);
  }
  if (globals.empty()) return std::nullopt;
  return mistakes::stray_access(program, access.at,
                                fmt::format("address {}, outside the declared globals (0 to {})",
                                            access.offset, program.globals_size() - 1),
                                "the address or an index is wrong, or a #global is missing");
}

std::optional<Fault> judge_frame_access(const Program& program, const Signature& function,
                                        const Access& access) {
  const int offset = access.offset;
  const int end = offset + size_of(kind_moved_by(program.code[access.at].op));
  const auto stray = [&](std::string_view where, std::string hint) {
    return mistakes::stray_access(
        program, access.at, fmt::format("{}, {}", frame_place(offset), where), std::move(hint));
  };
  if (end > 0 && offset < link_bytes) {
    return stray(offset < 0   ? "and on into the saved BP"
                 : offset < 2 ? "the saved BP"
                              : "the return address",
                 "the last parameter is at BP+4, and the first local at BP minus its size");
  }
  const bool local = offset < 0;
  if (local ? !function.locals_known : !function.interface_known) return std::nullopt;
  if (local && -offset > function.sizes.locals) {
    return stray(fmt::format("below the {} of locals", count_of(function.sizes.locals, "byte")),
                 "the offset is wrong, or 'enter' reserves too little");
  }
  if (!local && end > link_bytes + function.sizes.parameters) {
    return stray(
        fmt::format("beyond the {} of parameters", count_of(function.sizes.parameters, "byte")),
        "the offset is wrong, or the third operand of 'ret' is");
  }
  if (function.routine == nullptr) return std::nullopt;
  const Variable* variable = variable_at(
      program.symbols, local ? function.routine->locals : function.routine->parameters, offset);
  return variable != nullptr ? judge_variable_access(program, *variable, access) : std::nullopt;
}

}  // namespace pauta::mapl
