// The Java installations of this machine.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace pauta::lab {

struct Jdk {
  // As a command would name it.
  std::string java;
  // Empty if it only runs programs.
  std::string javac;
  // 0 if it doesn't say.
  int version = 0;
};

// That of JAVA_HOME, or else of the PATH.
std::optional<Jdk> usual_jdk();
// The newest that has javac, in the places where systems and IDEs put them.
std::optional<Jdk> newest_jdk();

// Whether a message of javac, of a build tool or of the JVM means that a newer Java is needed.
bool needs_newer_java(std::string_view message, int version);
std::string advice_on_old_java(int version);

}  // namespace pauta::lab
