// A subcommand, and the way it declares its options. The argument parser itself is used only in
// command.cpp, since it is slow to compile.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace pauta::cli {

enum class Exit { ok = 0, rejected = 1, usage = 2, fault = 3, limit = 4 };

// A name without dashes is a positional argument. A variable keeps its value unless the user gives
// one.
class Options {
 public:
  enum class Need { optional, required };

  // How many values one use of an option takes.
  enum class Count { one, any };

  explicit Options(CLI::App& app) : app_(app) {}

  // For a command that only explains why it is missing.
  void allow_any();
  void flag(const std::string& name, bool& value, const std::string& help);
  void text(const std::string& name, const std::string& placeholder, std::string& value,
            const std::string& help, Need need = Need::optional);
  // The option may be given several times.
  void texts(const std::string& name, const std::string& placeholder,
             std::vector<std::string>& values, const std::string& help, Count count = Count::any);
  void choice(const std::string& name, const std::vector<std::string>& choices, std::string& value,
              const std::string& help, Need need = Need::optional);
  // `Number` is an integer type, or an optional one.
  template <class Number>
  void number(const std::string& name, Number& value, std::uint64_t least, std::uint64_t most,
              const std::string& help, Need need = Need::optional) {
    const auto store = [&value](std::uint64_t given) {
      if constexpr (std::is_integral_v<Number>) {
        value = static_cast<Number>(given);
      } else {
        value = static_cast<typename Number::value_type>(given);
      }
    };
    add_number(name, store, least, most, help, need);
  }

 private:
  void add_number(const std::string& name, const std::function<void(std::uint64_t)>& store,
                  std::uint64_t least, std::uint64_t most, const std::string& help, Need need);

  CLI::App& app_;
};

// The option --format.
struct Format {
  std::string name = "text";

  void declare(Options& options) {
    options.choice("--format", {"text", "json"}, name, "How to print the result (default: text)");
  }
  bool is_json() const { return name == "json"; }
};

struct Command {
  std::string name;
  std::string summary;
  // Command lines, one a line.
  std::string examples;
  // Declares the options, and returns what to do once they have been read.
  std::function<Exit()> (*declare)(Options&);
};

// The `declare` of a class with the members `void declare(Options&)` and `Exit execute()`.
template <class Arguments>
std::function<Exit()> declare(Options& options) {
  const auto arguments = std::make_shared<Arguments>();
  arguments->declare(options);
  return [arguments] { return arguments->execute(); };
}

struct OptionInfo {
  // With their dashes, the long one last.
  std::vector<std::string> names;
  // Empty for a flag; the choices, if there are any, separated by '|'.
  std::string placeholder;
  std::string help;

  bool is_positional() const { return !names.front().starts_with('-'); }
};

std::vector<OptionInfo> options_of(const Command& command);

// Reads the command line and carries out the command that it names.
Exit dispatch(const std::vector<Command>& commands, std::vector<std::string> arguments);

}  // namespace pauta::cli
