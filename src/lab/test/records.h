// An examination as programs read it: as JSON, and as cases saved in a folder.
#pragma once

#include <filesystem>

#include "lab/test/examination.h"

namespace pauta::lab {

std::string json_of(const Examination& examination, const Generator& generator);

// Writes each bug to a new subfolder, unless the same case is there already. Throws FileError.
void save_cases(const Examination& examination, const Generator& generator,
                const std::filesystem::path& folder);

}  // namespace pauta::lab
