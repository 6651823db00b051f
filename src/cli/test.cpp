#include <fmt/core.h>

#include <algorithm>
#include <random>
#include <thread>

#include "cli/commands.h"
#include "cli/language_options.h"
#include "cli/terminal.h"
#include "lab/test/summary.h"
#include "support/files.h"

namespace pauta::cli {
namespace {

constexpr std::string_view clear_line = "\r\x1b[K";

void show_progress(std::string_view stage, const lab::Examination& so_far) {
  print_message(fmt::format("{}{}: {} programs, {} findings", clear_line, stage, so_far.programs,
                            so_far.bugs.size()));
}

struct Test {
  LanguageOptions language;
  lab::CompilerSetup command;
  lab::ExaminationOptions settings;
  std::optional<std::uint64_t> seed;
  unsigned seconds = 60;
  unsigned timeout = 10;
  WithoutOption without;
  std::string cases = "pauta-cases";
  Format format;

  void declare(Options& options) {
    settings.jobs = std::max(1U, std::thread::hardware_concurrency());
    language.declare(options);
    options.text("--compiler", "CMD", command.line,
                 "The shell command that compiles {in} to {out}; without them, its standard input "
                 "to its standard output",
                 Options::Need::required);
    options.text("--writes", "PATH", command.writes, "The file that it writes instead of {out}");
    options.number("--seconds", seconds, 1, 1'000'000, "How long to go on (default: 60)");
    options.number("--programs", settings.random_programs, 0, 1'000'000'000,
                   "Stop after this many random programs");
    options.number("--timeout", timeout, 1, 3600, "Seconds for one compilation (default: 10)");
    options.number("--seed", seed, 0, UINT64_MAX, "Repeat an earlier run (default: a new one)");
    options.number("--jobs", settings.jobs, 1, 256, "Compilations at a time (default: the cores)");
    without.declare(options);
    options.text("--save", "DIR", cases, "Where to save the findings (default: pauta-cases)");
    format.declare(options);
  }

  Exit execute() {
    lab::Generator generator = language.generator();
    const std::optional<lab::FeatureSet> avoided = without.features(generator);
    if (!avoided) return Exit::usage;
    settings.without = *avoided;
    const InterruptionScope interruption;
    const lab::Examination examination = examine(generator);
    if (examination.not_found) return usage_error(examination.bugs.front().account);
    print(format.is_json() ? json_of(examination, generator)
                           : render(examination, generator, colour_for(Stream::output)));
    if (examination.bugs.empty()) return Exit::ok;
    save_cases(examination, generator, path_of(cases));
    if (!format.is_json()) print_message(fmt::format("the cases are saved in {}\n", cases));
    return Exit::rejected;
  }

  lab::Examination examine(lab::Generator& generator) {
    constexpr std::uint64_t short_seeds = 1'000'000;
    const ScratchFolder scratch;
    command.scratch = scratch.path();
    command.seconds = timeout;
    settings.seed = seed ? *seed : std::random_device()() % short_seeds;
    settings.seconds = seconds;
    if (is_terminal(Stream::error)) settings.progress = show_progress;
    lab::Compiler compiler(command, generator.file_name());
    lab::Examination examination = lab::examine(generator, compiler, settings);
    if (settings.progress) print_message(clear_line);
    return examination;
  }
};

}  // namespace

Command test_command() {
  return {"test", "Find the wrong templates in your own compiler",
          "pauta test --lang cmm --compiler 'java -jar compiler.jar {in} {out}'\n"
          "pauta test --lang dlp --compiler 'java -cp bin Main {in}' --writes output.txt\n"
          "pauta test --lang bpl --compiler './translator < {in} > {out}'",
          declare<Test>};
}

}  // namespace pauta::cli
