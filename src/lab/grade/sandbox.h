// Runs a submission under bubblewrap: without the network, able to write only to its own folder
// and a temporary one, and seeing neither the other submissions nor the marks.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace pauta::lab {

// Why bubblewrap can't be used here; nothing if it can.
std::optional<std::string> sandbox_trouble();

// For Job::wrapper. The paths are absolute, and `scratch` may lie within a `hidden` one. pauta's
// own program is hidden too. It writes `filter`, which must be out of the submission's reach.
std::vector<std::string> sandbox_for(const std::filesystem::path& scratch,
                                     const std::filesystem::path& filter,
                                     const std::vector<std::filesystem::path>& hidden);

}  // namespace pauta::lab
