// The [words] of a course file: which keywords it may respell, and what that does to constructs.
#pragma once

#include "course/file.h"
#include "lang/languages.h"
#include "support/pitfalls.h"

namespace pauta {

// Adds a file's words to the course's. `constructs` are those of its base and features, whose
// keywords it may respell too. False after an error.
bool add_words(const std::vector<std::pair<FileText, FileText>>& words,
               const std::vector<Construct>& constructs, Course& course, Diagnostics& diagnostics);

// Rewrites a construct's pattern and examples from one spelling of the keywords to another.
void respell(Construct& construct, const Words& from, const Words& to);

// The words that can't be names in a course, as it spells them: the keywords, and those of its
// constructs.
std::vector<std::string> reserved_words(const Course& course);

// The language's table, with the words that the course has.
Pitfalls pitfalls_of(const Course& course);

}  // namespace pauta
