// An examination as its readers get it: as text, as JSON, and as cases saved in a folder.
#pragma once

#include "lab/test/examination.h"
#include "support/render.h"

namespace pauta::lab {

std::string render(const Bug& bug, const Generator& generator, Colour colour);
std::string render(const Gap& gap);
std::string render(const Examination& examination, const Generator& generator, Colour colour);

std::string json_of(const Examination& examination, const Generator& generator);

// Writes each bug to a new subfolder, unless the same case is there already. Throws FileError.
void save_cases(const Examination& examination, const Generator& generator,
                const std::filesystem::path& folder);

}  // namespace pauta::lab
