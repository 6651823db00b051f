#include "machine/common/program.h"

namespace pauta {

bool takes_no_call(const RunOptions& options, Diagnostics& diagnostics) {
  if (options.call.empty()) return true;
  diagnostics.error("bad-call"_code, {}, "--call is only for BPL and x86-64 functions",
                    "this program has its own entry point; leave --call out");
  return false;
}

}  // namespace pauta
