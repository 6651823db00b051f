// Grading needs Linux's sandbox and libraries; pauta.exe doesn't have this command.
#ifndef _WIN32

#include "lab/grade/grade.h"

#include <fmt/core.h>

#include <thread>

#include "cli/commands.h"
#include "cli/language_options.h"
#include "cli/terminal.h"
#include "lab/grade/sandbox.h"
#include "support/files.h"
#include "support/process/interruption.h"
#include "support/text.h"

namespace pauta::cli {
namespace {

struct Grade {
  lab::GradeOptions settings;
  LanguageOptions language;
  WithoutOption without;
  std::vector<std::string> merged;
  std::string out;
  std::string shard = "1/1";
  bool no_sandbox = false;

  void declare(Options& options) {
    constexpr std::uint64_t a_day = 86'400;
    settings.jobs = std::max(1U, std::thread::hardware_concurrency());
    options.text("FOLDER", "", settings.folder, "A folder with a subfolder for each submission");
    language.declare(options, Options::Need::optional);
    options.text("--compiler", "CMD", settings.compiler,
                 "Runs a submission's compiler, in its folder: 'CMD {in} {out}'");
    options.text("--out", "DIR", out, "Where the marks go; a run goes on from those already there",
                 Options::Need::required);
    options.text("--build", "CMD", settings.build, "Builds a submission, in its folder");
    options.text("--writes", "PATH", settings.writes,
                 "The fixed file of compilers that ignore {out}");
    options.text("--suite", "DIR", settings.suite, "The teacher's own programs, a mark each");
    without.declare(options);
    options.number("--seed", settings.seed, 0, UINT64_MAX,
                   "Chooses the programs, for everyone alike (default: 1)");
    options.number("--seconds", settings.seconds, 1, a_day,
                   "The most time for a submission's random programs (default: 300)");
    options.number("--build-seconds", settings.build_seconds, 1, a_day,
                   "The most time for building one (default: 600)");
    options.number("--jobs", settings.jobs, 1, 1024,
                   "Submissions at a time (default: one for each core)");
    options.text("--shard", "I/N", shard, "Grade only the I-th of N parts of the class");
    options.flag("--no-sandbox", no_sandbox,
                 "Don't use bubblewrap, for builds that need the network");
    options.texts("--merge", "DIR", merged, "Instead of grading, join the marks of these shards");
  }

  Exit execute() {
    if (!merged.empty())
      return settings.folder.empty() ? merge() : usage_error("--merge takes no FOLDER");
    if (settings.folder.empty() || language.name.empty() || settings.compiler.empty()) {
      return usage_error(
          "grade needs FOLDER, --lang and --compiler, or else --merge\nSee 'pauta grade --help'.");
    }
    if (!read_shard())
      return usage_error(fmt::format("--shard is '{}', not a part such as 2/8", excerpt(shard)));
    if (is_same_file(settings.folder, out))
      return usage_error("--out must not be the folder of submissions");
    // Nothing is written for a folder that can't be read.
    lab::subfolders_of(path_of(settings.folder));
    settings.language = find_language(language.name);
    settings.compile = {language.conversions.rule()};

    const std::optional<lab::FeatureSet> avoided = without.features(language.generator());
    if (!avoided) return Exit::usage;
    settings.without = *avoided;

    const InterruptionScope interruption;
    const std::optional<std::string> trouble = no_sandbox ? std::nullopt : lab::sandbox_trouble();
    settings.sandboxed = !no_sandbox && !trouble;
    if (trouble && !was_interrupted()) {
      print_message(
          fmt::format("pauta: warning: no sandbox: {}\nSubmissions can reach the network, each "
                      "other and the marks.\n",
                      *trouble));
    }
    lab::Gradebook gradebook(path_of(out));
    lab::grade(settings, gradebook, show_progress);
    if (!was_interrupted()) return finish(gradebook);
    print_message("pauta: interrupted; the same command goes on from here\n");
    return Exit::limit;
  }

  // Both 1 to N and 0 to N-1 cover the class.
  bool read_shard() {
    const std::vector<std::string_view> parts = split(shard, '/');
    const std::int64_t index = parse_integer(parts.front()).value_or(-1);
    const std::int64_t count = parse_integer(parts.back()).value_or(-1);
    if (parts.size() != 2 || count < 1 || count > INT32_MAX || index < 0 || index > count)
      return false;
    settings.shards = static_cast<std::size_t>(count);
    settings.shard = static_cast<std::size_t>((index + count - 1) % count);
    return true;
  }

  static void show_progress(const lab::GradeResult& result, bool kept) {
    if (!is_terminal(Stream::error)) return;
    print_message(fmt::format("{}: {:g} of {:g}{}\n", excerpt(result.submission), result.score(),
                              result.max_score(), kept ? " (from the earlier run)" : ""));
  }

  Exit merge() const {
    lab::Gradebook gradebook(path_of(out));
    if (const std::size_t missing = lab::merge(merged, gradebook); missing > 0) {
      print_message(fmt::format(
          "pauta: warning: {} of the class {} no marks; a shard is missing or unfinished\n",
          missing, missing == 1 ? "has" : "have"));
    }
    return finish(gradebook);
  }

  Exit finish(const lab::Gradebook& gradebook) const {
    gradebook.finish();
    print(fmt::format("{} graded; see grades.csv and report.html in {}\n",
                      count_of(static_cast<std::int64_t>(gradebook.size()), "submission"), out));
    return Exit::ok;
  }
};

}  // namespace

Command grade_command() {
  return {
      "grade", "Mark a class's compilers, template by template",
      "pauta grade class --lang cmm --build make --compiler './compile {in} {out}' --out marks\n"
      "pauta grade --merge shard1 shard2 --out marks",
      declare<Grade>};
}

}  // namespace pauta::cli

#endif
