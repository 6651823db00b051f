// The manual page and the shell completions, made from the commands' own declarations.
#pragma once

#include <string>
#include <vector>

#include "cli/command.h"

namespace pauta::cli {

std::string manual_page(const std::vector<Command>& commands);
std::string bash_completion(const std::vector<Command>& commands);
std::string zsh_completion(const std::vector<Command>& commands);

}  // namespace pauta::cli
