// Generates a project's parser from its ANTLR grammar, with the project's own jar.
#pragma once

#include "lab/project/java_sources.h"
#include "lab/project/jdk.h"

namespace pauta::lab {

// For each grammar that `main` uses, if its parser is missing or older than it. The old one is then
// removed from the copy. Returns the files that it has written in `folder`. Throws ProjectError.
Paths generate_parsers(const Site& site, const JavaSources& sources, const JavaFile& main,
                       const Jdk& jdk, const std::filesystem::path& folder);

// Puts first the jar of the version that made the parser, since others may refuse its tables.
void prefer_matching_antlr(const Site& site, const std::vector<const JavaFile*>& files,
                           Paths& jars);

}  // namespace pauta::lab
