#include "cli/reference_text.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace pauta::cli {
namespace {

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text) {
    escaped += c == '\\' ? "\\e" : c == '-' ? "\\-" : c == '\'' ? "\\(aq" : std::string(1, c);
  }
  return escaped;
}

// For the inside of single quotes, in a specification for _arguments or _describe.
std::string zsh_quoted(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '[' || c == ']' || c == ':' || c == '\\') escaped += '\\';
    escaped += c == '\'' ? "'\\''" : std::string(1, c);
  }
  return escaped;
}

// The words that an option takes, separated by spaces; empty if it takes any text.
std::string choices_of(const OptionInfo& option) {
  std::string choices = option.placeholder.find('|') != std::string::npos ? option.placeholder : "";
  std::replace(choices.begin(), choices.end(), '|', ' ');
  return choices;
}

}  // namespace

std::string manual_page(const std::vector<Command>& commands) {
  std::string page = ".TH PAUTA 1 \"\" \"pauta " PAUTA_VERSION R"("
.SH NAME
pauta \- compile, run and check the languages of compiler\-construction courses
.SH SYNOPSIS
.B pauta
.IR COMMAND " [" OPTIONS ]
.SH DESCRIPTION
pauta compiles C\-\-, Python\-\- and dlp to MAPL, Triangle to TAM and BPL to x86\-64, by the code
templates of their courses. It runs and debugs the result, and finds the wrong template in another
compiler. A file's language is told from its extension, or else from its content.
.SH COMMANDS
)";
  for (const Command& command : commands) {
    page += fmt::format(".SS pauta {}\n{}.\n", command.name, roff(command.summary));
    for (const OptionInfo& option : options_of(command)) {
      page += fmt::format(".TP\n\\fB{}\\fR {}\n{}\n", roff(join(option.names, ", ")),
                          roff(option.placeholder), roff(option.help));
    }
    page += ".PP\n.EX\n";
    for (const std::string_view line : split(command.examples, '\n')) page += roff(line) + "\n";
    page += ".EE\n";
  }
  return page + R"(.SH EXIT STATUS
.IP 0
Done, and nothing was found.
.IP 1
The program was rejected, or there are findings.
.IP 2
Wrong usage, or a file that can't be read or written.
.IP 3
The program faulted while running.
.IP 4
A limit was reached.
.SH ENVIRONMENT
.IP NO_COLOR
If not empty, messages have no colour.
.SH FILES
The examples are in
.I share/pauta/examples
and the full manual in
.IR share/doc/pauta/docs ,
under the prefix that pauta is installed in.
)";
}

std::string bash_completion(const std::vector<Command>& commands) {
  std::string cases;
  std::string names;
  for (const Command& command : commands) {
    names += command.name + " ";
    std::string flags = "--help";
    for (const OptionInfo& option : options_of(command)) {
      if (!option.is_positional()) flags += " " + join(option.names, " ");
      if (choices_of(option).empty()) continue;
      cases += fmt::format("    {}:{}:*) words='{}' ;;\n", command.name,
                           option.is_positional() ? command.name : option.names.back(),
                           choices_of(option));
    }
    cases += fmt::format("    {}:*:-*) words='{}' ;;\n", command.name, flags);
  }
  return fmt::format(R"(# bash completion for pauta
_pauta() {{
  local words=
  case "${{COMP_WORDS[1]}}:$3:$2" in
{}  esac
  [ "$COMP_CWORD" -gt 1 ] || words='{}--help --version'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}}
complete -o default -F _pauta pauta
)",
                     cases, names);
}

std::string zsh_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string cases;
  for (const Command& command : commands) {
    names += fmt::format("  '{}:{}'\n", command.name, zsh_quoted(command.summary));
    cases += fmt::format("  {}) _arguments '--help[Describe this command]'", command.name);
    for (const OptionInfo& option : options_of(command)) {
      const std::string action = !choices_of(option).empty() ? "(" + choices_of(option) + ")"
                                 : option.placeholder == "N" ? " "
                                                             : "_files";
      for (const std::string& name : option.names) {
        cases += option.is_positional()
                     ? fmt::format(" \\\n    ':{}:{}'", name, action)
                     : fmt::format(" \\\n    '{}[{}]{}'", name, zsh_quoted(option.help),
                                   option.placeholder.empty() ? "" : ":value:" + action);
      }
    }
    cases += " ;;\n";
  }
  return fmt::format(R"(#compdef pauta
local -a subcommands=(
{})
if (( CURRENT == 2 )); then
  _describe command subcommands
  return
fi
shift words
(( CURRENT-- ))
case $words[1] in
{}esac
)",
                     names, cases);
}

}  // namespace pauta::cli
