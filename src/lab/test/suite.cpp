#include "lab/test/suite.h"

#include <fmt/core.h>

#include <algorithm>

#include "lab/report.h"
#include "lab/watched_run.h"
#include "support/files.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

namespace fs = std::filesystem;

bool is_source(const fs::path& file, const Language& language) {
  const std::string extension = to_lower(text_of(file.extension()));
  const std::vector<std::string_view> own = split(language.extensions, ' ');
  return extension == ".txt" || std::find(own.begin(), own.end(), extension) != own.end();
}

std::optional<std::string> text_beside(fs::path file, const char* extension) {
  std::error_code ignored;
  if (!fs::is_regular_file(file.replace_extension(extension), ignored)) return std::nullopt;
  return std::string(Source("", read_file(text_of(file))).text());
}

std::optional<std::string> wrong_output_of(const SuiteCase& each, const std::string& code,
                                           const Language& language) {
  Diagnostics errors;
  const Loaded theirs = load("output.txt", code, {std::string(language.machine)}, errors);
  if (!theirs.program) return render(errors, Colour::off, Severity::error);
  Input input(each.input);
  WatchedRun run(*theirs.program, {}, input, errors);
  if (!run) return render(errors, Colour::off, Severity::error);
  const bool ended = run.run_to(limits::watched_steps).kind != Stop::Kind::out_of_steps;
  if (!ended) return "the translation doesn't end";
  const std::string expected = each.output.value_or("");
  if (trim(run.output().text()) == trim(expected)) return std::nullopt;
  constexpr std::size_t shown = 400;
  return fmt::format("expected: \"{}\"\nactual:   \"{}\"", excerpt(expected, shown),
                     excerpt(run.output().text(), shown));
}

}  // namespace

std::vector<SuiteCase> read_suite(const fs::path& folder, const Generator& generator) {
  std::vector<SuiteCase> cases;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, error), end; entry != end;
       entry.increment(error)) {
    const fs::path& file = entry->path();
    const bool saved_code = file.filename() == "pauta.txt" || file.filename() == "yours.txt";
    if (!entry->is_regular_file(error) || !is_source(file, generator.language()) || saved_code) {
      continue;
    }
    SuiteCase each{text_of(file.lexically_relative(folder)), read_file(text_of(file)),
                   text_beside(file, ".in").value_or(""), true, text_beside(file, ".out")};
    Diagnostics errors;
    each.valid = each.output || generator.compile({each.source}, errors).program;
    cases.push_back(std::move(each));
  }
  if (cases.empty()) {
    throw FileError(fmt::format("'{}' is not a folder with {} programs in it", text_of(folder),
                                generator.language().title));
  }
  std::sort(cases.begin(), cases.end(),
            [](const auto& a, const auto& b) { return a.name < b.name; });
  return cases;
}

std::optional<std::string> failure_of(const SuiteCase& each, const Generator& generator,
                                      Compiler& compiler) {
  constexpr auto patience = Compiler::Patience::full;
  if (each.valid && !each.output) {
    const Verdict verdict = judge({each.source, each.input}, generator, compiler, patience);
    if (verdict.passed()) return std::nullopt;
    if (verdict.kind != Verdict::Kind::miscompiled) return verdict.compilation.account();
    return render(verdict.discrepancy, Source(each.name, each.source), Colour::off);
  }
  const Compilation compilation = compiler.compile(each.source, patience);
  if (compilation.died || (compilation.code.empty() && (each.valid || compilation.hung))) {
    return compilation.account();
  }
  if (each.valid) return wrong_output_of(each, compilation.code, generator.language());
  if (was_accepted(compilation)) return "the program is invalid, but the compiler accepts it";
  return std::nullopt;
}

}  // namespace pauta::lab
