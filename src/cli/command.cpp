#include "cli/command.h"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>

#include "cli/terminal.h"
#include "support/text.h"

namespace pauta::cli {

void Options::allow_any() { app_.allow_extras(); }

void Options::flag(const std::string& name, bool& value, const std::string& help) {
  app_.add_flag_callback(
      name, [&value] { value = true; }, help);
}

void Options::text(const std::string& name, const std::string& placeholder, std::string& value,
                   const std::string& help, Need need) {
  app_.add_option(name, value, help)->type_name(placeholder)->required(need == Need::required);
}

void Options::texts(const std::string& name, const std::string& placeholder,
                    std::vector<std::string>& values, const std::string& help, Count count) {
  const auto store = [&values](const CLI::results_t& given) {
    values = given;
    return true;
  };
  CLI::Option* option = app_.add_option(name, store, help)->type_name(placeholder);
  if (count == Count::any) {
    option->expected(1, -1)->allow_extra_args();
  } else {
    option->take_all();
  }
}

void Options::choice(const std::string& name, const std::vector<std::string>& choices,
                     std::string& value, const std::string& help, Need need) {
  const auto check = [choices](const std::string& given) {
    if (std::find(choices.begin(), choices.end(), given) != choices.end()) return std::string();
    return fmt::format("'{}' is not one of {}", excerpt(given), join(choices, ", "));
  };
  text(name, join(choices, "|"), value, help, need);
  app_.get_options().back()->check(check);
}

void Options::add_number(const std::string& name, const std::function<void(std::uint64_t)>& store,
                         std::uint64_t least, std::uint64_t most, const std::string& help,
                         Need need) {
  const auto parse = [=](const CLI::results_t& given) {
    const std::string& text = given.back();
    std::uint64_t value = 0;
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || stop != text.data() + text.size() || value < least ||
        value > most) {
      throw CLI::ValidationError(name, fmt::format("'{}' is not a whole number from {} to {}",
                                                   excerpt(text), least, most));
    }
    store(value);
    return true;
  };
  app_.add_option(name, parse, help)->type_name("N")->required(need == Need::required);
}

namespace {

std::string overview(const std::vector<Command>& commands) {
  std::string text =
      "pauta: compile, run and check the languages of compiler-construction courses\n"
      "Usage: pauta COMMAND [OPTIONS]\n\nCommands:\n";
  for (const Command& command : commands) {
    text += fmt::format("  {:<12}{}\n", command.name, command.summary);
  }
  return text +
         "\nOptions:\n"
         "  -h,--help   Print this help; 'pauta COMMAND --help' describes a command\n"
         "  --version   Print the version\n\n"
         "Example:\n  pauta run input.txt\n";
}

Exit execute(const Command& command, std::vector<std::string> arguments) {
  CLI::App app(command.summary, "pauta " + command.name);
  // An absolute path is not an option, on Windows either.
  app.allow_windows_style_options(false);
  std::string footer = "Example:";
  for (const std::string_view line : split(command.examples, '\n')) (footer += "\n  ") += line;
  app.footer(footer);
  Options options(app);
  const std::function<Exit()> action = command.declare(options);
  try {
    std::reverse(arguments.begin(), arguments.end());
    app.parse(arguments);
  } catch (const CLI::CallForHelp&) {
    print(app.help());
    return Exit::ok;
  } catch (const CLI::ParseError& error) {
    return usage_error(fmt::format("{}\nSee 'pauta {} --help'.", error.what(), command.name));
  }
  return action();
}

}  // namespace

std::vector<OptionInfo> options_of(const Command& command) {
  CLI::App app;
  app.set_help_flag();
  Options options(app);
  const std::function<Exit()> owner_of_the_values = command.declare(options);
  std::vector<OptionInfo> all;
  for (const CLI::Option* option : app.get_options()) {
    OptionInfo info{{},
                    option->get_expected_max() > 0 ? option->get_type_name() : "",
                    option->get_description()};
    for (const std::string& name : option->get_snames()) info.names.push_back("-" + name);
    for (const std::string& name : option->get_lnames()) info.names.push_back("--" + name);
    if (info.names.empty()) info.names.push_back(option->get_name());
    all.push_back(std::move(info));
  }
  return all;
}

Exit dispatch(const std::vector<Command>& commands, std::vector<std::string> arguments) {
  if (arguments.empty()) {
    print_message(overview(commands));
    return Exit::usage;
  }
  if (arguments[0] == "help" && arguments.size() > 1) arguments = {arguments[1], "--help"};
  const std::string word = arguments[0];
  if (word == "--help" || word == "-h" || word == "help" || word == "--version") {
    print(word == "--version" ? "pauta " PAUTA_VERSION "\n" : overview(commands));
    return Exit::ok;
  }
  std::vector<std::string_view> names;
  for (const Command& command : commands) {
    if (command.name == word) return execute(command, {arguments.begin() + 1, arguments.end()});
    names.push_back(command.name);
  }
  const std::optional<std::string_view> meant = closest_name(word, names);
  return usage_error(fmt::format("'{}' is not a command{}\nSee 'pauta --help'.", excerpt(word),
                                 meant ? fmt::format("; did you mean '{}'?", *meant) : ""));
}

}  // namespace pauta::cli
