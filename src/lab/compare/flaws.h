// The findings that need no experiment, because the loader or `check` points at the very line: a
// reserved name, a bad directive, a line that isn't code.
#pragma once

#include <vector>

#include "lab/compare/alignment.h"
#include "lab/compare/discrepancy.h"

namespace pauta::lab {

// One for each cause. Instructions that don't load are left to the experiments.
std::vector<Discrepancy> findings_about_text(const Alignment& alignment);

// For what `check` says of a label, a directive or the file as a whole.
Discrepancy finding_about_label(const Alignment& alignment, const Diagnostic& evidence);

// Sets the explanation and the cause, which starts with the suspect's name if there is one.
void explain(Discrepancy& finding, std::string_view edits, std::string sentence);

}  // namespace pauta::lab
