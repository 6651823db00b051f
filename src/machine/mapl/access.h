// Judges a load or a store by the frame's sizes and the declared variables. The verifier asks about
// the addresses that it can work out, and the monitor about the rest.
#pragma once

#include <optional>

#include "machine/mapl/signatures.h"

namespace pauta::mapl {

struct Access {
  // The load or store.
  CodeAddress at = 0;
  // From address 0, or from BP.
  int offset = 0;
  // For a store of an address, the instruction that pushed it.
  std::optional<CodeAddress> stores_address;
};

std::optional<Fault> judge_global_access(const Program& program, const Access& access);
std::optional<Fault> judge_frame_access(const Program& program, const Signature& function,
                                        const Access& access);

}  // namespace pauta::mapl
