#include "support/process/shell.h"

#include <algorithm>
#include <cstdlib>

#include "support/files.h"
#include "support/process/process.h"
#include "support/text.h"

namespace pauta {
namespace {

bool is_among(char c, std::string_view characters) { return characters.find(c) != characters.npos; }

}  // namespace

std::string environment_variable(const char* name) {
#ifdef _WIN32
  const wchar_t* value = _wgetenv(path_of(name).c_str());
  return value == nullptr ? "" : text_of(value);
#else
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
#endif
}

std::optional<std::filesystem::path> program_in(const std::filesystem::path& folder,
                                                const std::string& name) {
  for (const std::string_view extension : split(is_windows ? ".exe,.cmd,.bat" : ",", ',')) {
    const std::filesystem::path file = folder / path_of(name + std::string(extension));
    std::error_code ignored;
    if (std::filesystem::is_regular_file(file, ignored)) return file;
  }
  return std::nullopt;
}

std::optional<std::filesystem::path> find_program(const std::string& name) {
  const std::string folders = environment_variable("PATH");
  for (const std::string_view folder : split(folders, path_separator)) {
    if (!path_of(folder).is_absolute()) continue;
    if (auto found = program_in(path_of(folder), name)) return found;
  }
  return std::nullopt;
}

std::string command_of(const std::vector<std::string>& words) {
  const auto is_plain = [](char c) {
    return is_name_part(c) || is_among(c, is_windows ? "-+.:\\" : "-+.:/=,@");
  };
  std::string command;
  for (const std::string& word : words) {
    if (!command.empty()) command += ' ';
    command += !word.empty() && std::all_of(word.begin(), word.end(), is_plain)
                   ? word
                   : shell_quoted(word);
  }
  return command;
}

std::optional<std::vector<std::string>> words_of_command(std::string_view command) {
  const std::string_view quotes = is_windows ? "\"" : "\"'", expanded = is_windows ? "%" : "$`\\",
                         special = is_windows ? "|&^()\n" : "|&;()~#?[\n";
  std::vector<std::string> words;
  bool is_within = false;
  char quote = 0;
  for (const char c : command) {
    if (quote != '\'' && is_among(c, expanded)) return std::nullopt;
    if (quote == 0 && is_among(c, special)) return std::nullopt;
    if (quote == 0 && is_among(c, " \t<>")) {
      // "2>" names another stream.
      if (c == '>' && is_within && words.back() == "2") return std::nullopt;
      if (is_among(c, "<>")) words.emplace_back(1, c);
      is_within = false;
      continue;
    }
    if (!is_within) words.emplace_back();
    is_within = true;
    if (quote == 0 ? is_among(c, quotes) : c == quote) {
      quote = quote == 0 ? c : '\0';
    } else {
      words.back() += c;
    }
  }
  return quote == 0 ? std::optional(words) : std::nullopt;
}

std::string with_variable(const std::string& name, const std::string& value,
                          const std::string& command) {
  if (is_windows) return "set \"" + name + "=" + value + "\" && " + command;
  return "export " + name + "=" + shell_quoted(value) + "; " + command;
}

std::string in_folder(const std::filesystem::path& folder, const std::string& command) {
  if (is_windows) return "cd /d " + shell_quoted(text_of(folder)) + " && " + command;
  return "cd " + shell_quoted(text_of(folder)) + " || exit 127; " + command;
}

}  // namespace pauta
