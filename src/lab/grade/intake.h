// Makes a private copy of one submission, with its archives unpacked and no link left in it.
#pragma once

#include "lab/grade/roster.h"

namespace pauta::lab {

// `folder` must not exist yet. Returns the project's own folder within it, which may be some way
// down. Throws FileError if the submission can't be read.
std::filesystem::path take_in(const Submission& submission, const std::filesystem::path& folder);

}  // namespace pauta::lab
