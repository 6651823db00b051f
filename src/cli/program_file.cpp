#include "cli/program_file.h"

#include "cli/heap.h"
#include "cli/terminal.h"
#include "support/files.h"

namespace pauta::cli {

void ConversionsOption::declare(Options& options) {
  options.choice("--conversions", {"widening", "none"}, name,
                 "Whether char widens to int and int to real (default: only in Python--)");
}

std::optional<Conversions> ConversionsOption::rule() const {
  if (name.empty()) return std::nullopt;
  return name == "none" ? Conversions::none : Conversions::widening;
}

void ProgramFile::declare(Options& options, const std::string& name, const std::string& help) {
  options.text(name, "", path, help + "; - is standard input", Options::Need::required);
  options.choice("--lang", lab::lang_names(), lang,
                 "What the file holds (default: told by its extension, then its content)");
  conversions.declare(options);
  options.flag("--no-succ", no_succ, "Compile Triangle's E + 1 as the Java tools do, without succ");
}

lab::Loaded ProgramFile::load(Diagnostics& diagnostics, const std::string& call) const {
  lab::LoadOptions options{lang};
  options.compile.succ = !no_succ;
  options.compile.call = call;
  options.compile.conversions = conversions.rule();
  const std::string name = path == "-" ? "<stdin>" : path;
  const std::string bytes = path == "-" ? read_stream(stdin, name) : read_file(path);
  prepare_heap_for(bytes.size());
  return lab::load(name, bytes, options, diagnostics);
}

Exit exit_for_unloaded(const Diagnostics& diagnostics) {
  // The user can mend this one on the command line, with --lang.
  const bool unknown = diagnostics.all().back().code == "unknown-language"_code;
  return exit_for(diagnostics, unknown ? Exit::usage : Exit::rejected);
}

}  // namespace pauta::cli
