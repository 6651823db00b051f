// A plain `java` command, and the launcher that runs it without windows. The launcher's source, in
// launcher/, is carried in the program, and compiled by the JDK that the command names.
#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

namespace pauta::lab {

struct JavaCommand {
  std::string java;
  std::vector<std::string> options;
  std::string class_path;
  // "-jar" if the class path is a jar that names it.
  std::string main_class;
  std::vector<std::string> arguments;
  // The file that its standard output is sent to, if any.
  std::string redirection;
};

// Nothing if the line is anything more than one run of `java` on a class path or a jar. It may
// take its standard input from {in}.
std::optional<JavaCommand> read_java_command(std::string_view line);

// For the commands that run a JDK's tools or the launcher: it lets them open names with accents.
std::string with_unicode_names(const std::string& command);

// Several threads may use it.
class Launchers {
 public:
  // They are compiled within `scratch`, under `wrapper`.
  Launchers(std::filesystem::path scratch, std::vector<std::string> wrapper)
      : scratch_(std::move(scratch)), wrapper_(std::move(wrapper)) {}

  // The folder of the launcher's classes for that `java`. Nothing if it has no javac beside it.
  std::optional<std::filesystem::path> classes_for(const std::string& java);
  // The words that start the launcher in the place of the command's main class.
  std::optional<std::vector<std::string>> words_for(const JavaCommand& command, bool is_warm);

 private:
  std::optional<std::filesystem::path> compile(const std::string& java) const;

  std::filesystem::path scratch_;
  std::vector<std::string> wrapper_;
  std::mutex mutex_;
  std::map<std::string, std::optional<std::filesystem::path>> compiled_;
};

}  // namespace pauta::lab
