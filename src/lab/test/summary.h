// An examination as a person reads it.
#pragma once

#include "lab/test/examination.h"
#include "support/render.h"

namespace pauta::lab {

// As a finding shows a program.
std::string indented(std::string_view text);
std::string render(const Bug& bug, const Generator& generator, Colour colour);
std::string render(const Unsupported& lacked);
// Its template or its kind, and its cause: one line, without the end.
std::string headline_of(const Bug& bug);
// With its number and its headline. That is all there is of one that is not the student's own
// doing. `saved_in` is the folder of its case, or empty.
std::string render_finding(const Bug& bug, std::size_t number, const std::string& saved_in,
                           const Generator& generator, Colour colour);

// A few lines: the count, each finding's headline, the course, and what was and was not tested.
std::string summary_of(const Examination& examination, const Generator& generator);
// The unsupported features, the templates that did not pass, and the notes.
std::string details_of(const Examination& examination);

// Wrong translations come first, then the front end, then what is not the student's own doing.
void sort_by_group(std::vector<Bug>& bugs);

const char* word_for(TemplateResult::Status status);

}  // namespace pauta::lab
