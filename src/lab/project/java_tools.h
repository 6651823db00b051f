// Builds a Java project with Maven or Gradle, which is slower than javac but fetches its libraries.
#pragma once

#include "lab/project/site.h"

namespace pauta::lab {

struct JavaBuild {
  // "javac 17", "Maven".
  std::string tool;
  std::string class_path;
};

// `module` is the folder of the main class's own build file. Nothing if there is no such file.
// Throws ProjectError.
std::optional<JavaBuild> build_with_tool(const Site& site, const std::filesystem::path& module,
                                         int java_version);

}  // namespace pauta::lab
