// Writing and reading commands for the system's shell: sh, or cmd.exe on Windows.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace pauta {

#ifdef _WIN32
inline constexpr bool is_windows = true;
#else
inline constexpr bool is_windows = false;
#endif

// What stands between the folders of PATH.
inline constexpr char path_separator = is_windows ? ';' : ':';

// Empty if it is not set.
std::string environment_variable(const char* name);
// A program in that folder, or else on the PATH. `name` has no extension.
std::optional<std::filesystem::path> program_in(const std::filesystem::path& folder,
                                                const std::string& name);
std::optional<std::filesystem::path> find_program(const std::string& name);

// Each word is quoted if it needs to be.
std::string command_of(const std::vector<std::string>& words);
// The words of a command that is one program and its arguments, where '<' and '>' are words too.
// Nothing if the shell would do more with it than take off the quotes.
std::optional<std::vector<std::string>> words_of_command(std::string_view command);

std::string with_variable(const std::string& name, const std::string& value,
                          const std::string& command);
std::string in_folder(const std::filesystem::path& folder, const std::string& command);

}  // namespace pauta
