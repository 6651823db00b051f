#include "lab/compiler/java_command.h"

#include <algorithm>
#include <random>

#include "support/files.h"
#include "support/process/process.h"
#include "support/process/shell.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

namespace fs = std::filesystem;

struct LauncherFile {
  const char* name;
  std::string_view text;
};

constexpr LauncherFile launcher_files[] = {
#include <launcher_files.inc>
};

// One word, which means the same to the launcher's JVM.
bool is_plain_option(std::string_view word) {
  return word.starts_with("-D") || word.starts_with("-X") || word.starts_with("-ea") ||
         word.starts_with("-da") || word == "-enableassertions" || word == "--enable-preview" ||
         word == "-server" || (word.starts_with("--add-") && word.find('=') != word.npos);
}

// False if the words hold another redirection than these two.
bool take_redirections(std::vector<std::string>& words, JavaCommand& command) {
  for (auto word = words.begin(); word != words.end();) {
    if (*word != "<" && *word != ">") {
      ++word;
      continue;
    }
    if (word + 1 == words.end() || word[1] != (*word == "<" ? "{in}" : "{out}")) return false;
    if (*word == ">") command.redirection = word[1];
    word = words.erase(word, word + 2);
  }
  return true;
}

}  // namespace

std::optional<JavaCommand> read_java_command(std::string_view line) {
  std::vector<std::string> words = words_of_command(line).value_or(std::vector<std::string>());
  JavaCommand command;
  if (!take_redirections(words, command) || words.empty() || path_of(words[0]).stem() != "java")
    return std::nullopt;
  command.java = words[0];
  command.class_path = environment_variable("CLASSPATH");
  auto word = words.begin() + 1;
  for (; word != words.end() && command.main_class.empty(); ++word) {
    const bool is_jar = *word == "-jar";
    if (is_jar || *word == "-cp" || *word == "-classpath" || *word == "--class-path") {
      if (++word == words.end()) return std::nullopt;
      command.class_path = *word;
      if (is_jar) command.main_class = "-jar";
    } else if (is_plain_option(*word)) {
      command.options.push_back(*word);
    } else if (word->empty() || !is_name_start(word->front()) || word->ends_with(".java")) {
      return std::nullopt;
    } else {
      command.main_class = *word;
    }
  }
  command.arguments.assign(word, words.end());
  if (command.class_path.empty()) command.class_path = ".";
  // Java expands a star at the end of an entry of the class path. Any other is for the shell.
  const auto has_star = [](const std::string& each) { return each.find('*') != each.npos; };
  if (command.main_class.empty() ||
      (command.main_class == "-jar" && has_star(command.class_path)) ||
      std::any_of(command.arguments.begin(), command.arguments.end(), has_star))
    return std::nullopt;
  return command;
}

std::string with_unicode_names(const std::string& command) {
  std::string locale;
  for (const char* name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
    if (locale.empty()) locale = environment_variable(name);
  }
  const bool is_ascii_only = locale.empty() || locale == "C" || locale == "POSIX";
  return is_ascii_only && !is_windows ? with_variable("LC_ALL", "C.UTF-8", command) : command;
}

std::optional<fs::path> Launchers::classes_for(const std::string& java) {
  const std::lock_guard lock(mutex_);
  if (!compiled_.contains(java)) compiled_[java] = compile(java);
  return compiled_[java];
}

std::optional<fs::path> Launchers::compile(const std::string& java) const {
  std::error_code error;
  const fs::path program = fs::canonical(
      path_of(java).has_parent_path() ? path_of(java) : find_program("java").value_or(""), error);
  const std::optional<fs::path> javac =
      error ? std::nullopt : program_in(program.parent_path(), "javac");
  const fs::path folder = scratch_ / ("launcher-" + std::to_string(std::random_device()()));
  if (!javac || !fs::create_directory(folder, error)) return std::nullopt;
  std::vector<std::string> words{text_of(*javac), "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC",
                                 "-proc:none",
                                 // Joining strings in the newer way is slow to start.
                                 "-XDstringConcat=inline", "-d", text_of(folder)};
  for (const LauncherFile& file : launcher_files) {
    words.push_back(text_of(folder / file.name));
    write_file(words.back(), file.text);
  }
  constexpr double seconds = 120;
  const ProcessResult result =
      run_process({with_unicode_names(command_of(words)), folder, "", {seconds}, wrapper_});
  return result.succeeded() ? std::optional(folder) : std::nullopt;
}

std::optional<std::vector<std::string>> Launchers::words_for(const JavaCommand& command,
                                                             bool is_warm) {
  const std::optional<fs::path> classes = classes_for(command.java);
  if (!classes) return std::nullopt;
  std::vector<std::string> words{
      command.java, "-Djava.awt.headless=true", "-XX:+IgnoreUnrecognizedVMOptions",
      "-XX:-PrintWarnings",
      // A window's stand-in is not of the type that the verifier would want.
      "-XX:+UnlockDiagnosticVMOptions", "-XX:-BytecodeVerificationRemote",
      "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData",
      // Otherwise an exception that is thrown often loses its trace.
      "-XX:-OmitStackTraceInFastThrow"};
  // The compiler's own classes last for one program, so only the libraries repay compiling.
  if (is_warm) {
    words.emplace_back("-XX:CompileCommand=quiet");
    for (const std::string package : {"java", "jdk.", "sun.", "org.", "com.", "kotlin.", "scala."})
      words.push_back("-XX:CompileCommand=compileonly," + package + "*::*");
  }
  const auto names_collector = [](const std::string& option) { return option.ends_with("GC"); };
  if (std::none_of(command.options.begin(), command.options.end(), names_collector))
    words.insert(words.end(), {"-XX:+UseSerialGC", "-XX:NewSize=16m", "-XX:MaxNewSize=16m"});
  words.insert(words.end(), command.options.begin(), command.options.end());
  words.insert(words.end(), {"-cp", text_of(*classes) + path_separator + command.class_path,
                             "pauta.launcher.Launcher"});
  return words;
}

}  // namespace pauta::lab
