#include "machine/common/program.h"

#include <algorithm>
#include <array>

namespace pauta {
namespace {

constexpr std::array<std::string_view, 3> tam_formats = {"classic", "gradle", "stirling"};

}  // namespace

std::vector<std::string> tam_format_names() { return {tam_formats.begin(), tam_formats.end()}; }

std::optional<TamFormat> find_tam_format(std::string_view name) {
  const auto* found = std::find(tam_formats.begin(), tam_formats.end(), name);
  if (found == tam_formats.end()) return std::nullopt;
  return static_cast<TamFormat>(found - tam_formats.begin());
}

std::string_view name_of(TamFormat format) { return tam_formats[static_cast<std::size_t>(format)]; }

bool takes_no_call(const RunOptions& options, Diagnostics& diagnostics) {
  if (options.call.empty()) return true;
  diagnostics.error("bad-call"_code, {}, "--call is only for BPL and x86-64 functions",
                    "this program has its own entry point; leave --call out");
  return false;
}

}  // namespace pauta
