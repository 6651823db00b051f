#include "cli/program_file.h"

#include "cli/heap.h"
#include "cli/terminal.h"
#include "support/files.h"

namespace pauta::cli {

void ProgramFile::declare(Options& options, const std::string& name, const std::string& help) {
  options.text(name, "", path, help + "; - is standard input", Options::Need::required);
  options.choice("--lang", lab::lang_names(), lang,
                 "What the file holds (default: told by its extension, then its content)");
  course.declare(options);
}

lab::Loaded ProgramFile::load(Diagnostics& diagnostics, const Purpose& purpose) const {
  const lab::LoadOptions options{lang, course.choice(lang), course.course.empty(), purpose};
  const std::string name = path == "-" ? "<stdin>" : path;
  const std::string bytes = path == "-" ? read_stream(stdin, name) : read_file(path);
  prepare_heap_for(bytes.size());
  return lab::load(name, bytes, options, diagnostics);
}

Exit exit_for_unloaded(const lab::Loaded& loaded, const Diagnostics& diagnostics) {
  if (loaded.bad_course) return Exit::usage;
  // The user can mend this one on the command line, with --lang.
  const bool unknown =
      loaded.language == nullptr && diagnostics.all().back().code == "unknown-language"_code;
  return exit_for(diagnostics, unknown ? Exit::usage : Exit::rejected);
}

}  // namespace pauta::cli
