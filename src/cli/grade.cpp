#include <fmt/core.h>

#include "cli/commands.h"
#include "cli/terminal.h"

#if PAUTA_GRADE

#include <thread>

#include "cli/course_options.h"
#include "course/builtin.h"
#include "lab/grade/grade.h"
#include "lab/grade/sandbox.h"
#include "lab/grade/workroom.h"
#include "support/files.h"
#include "support/process/interruption.h"
#include "support/text.h"

namespace pauta::cli {
namespace {

namespace fs = std::filesystem;

struct Grade {
  lab::GradeOptions settings;
  LanguageOptions language;
  std::vector<std::string> merged;
  std::string source, out;
  std::string shard = "1/1";
  bool no_sandbox = false, require_sandbox = false;

  void declare(Options& options) {
    constexpr std::uint64_t a_day = 86'400;
    CompilerCommands& commands = settings.commands;
    settings.jobs = std::max(1U, std::thread::hardware_concurrency());
    options.text("FOLDER", "", source,
                 "The class: a folder or a zip, with an entry for each student");
    options.text("--out", "DIR", out, "Where the marks go; a run goes on from those already there",
                 Options::Need::required);
    language.declare(options);
    options.text("--compiler", "CMD", commands.command,
                 "Runs a submission's compiler: 'CMD {in} {out}' (default: found out for each)");
    options.text("--build", "CMD", commands.build, "Builds a submission, in a copy of its folder");
    options.text("--reads", "PATH", commands.reads, "The fixed file of compilers that ignore {in}");
    options.text("--writes", "PATH", commands.writes,
                 "The fixed file of compilers that ignore {out}");
    options.text("--suite", "DIR", settings.suite, "The teacher's own programs, which stay secret");
    options.number("--seed", settings.seed, 0, UINT64_MAX,
                   "Chooses the programs, for everyone alike (default: from the class's files)");
    options.number("--seconds", settings.seconds, 1, a_day,
                   "The most time for the search for a submission's rare bugs (default: 300)");
    options.number("--build-seconds", settings.build_seconds, 1, a_day,
                   "The most time for building one (default: 600)");
    options.number("--jobs", settings.jobs, 1, 1024,
                   "Submissions at a time (default: one for each core)");
    options.text("--shard", "I/N", shard, "Grade only the I-th of N parts of the class");
    options.flag("--cold", settings.is_cold, "Start each compiler afresh for every program");
    options.flag("--require-sandbox", require_sandbox, "Stop if bubblewrap can't be used");
    options.flag("--no-sandbox", no_sandbox,
                 "Don't use bubblewrap, for builds that need the network");
    options.texts("--merge", "DIR", merged, "Instead of grading, join the marks of these shards");
  }

  Exit execute() {
    if (!merged.empty()) return source.empty() ? merge() : usage_error("--merge takes no FOLDER");
    if (source.empty())
      return usage_error(
          "grade needs a class's folder or zip, or else --merge\nSee 'pauta grade --help'.");
    if (no_sandbox && require_sandbox)
      return usage_error("--no-sandbox and --require-sandbox contradict each other");
    if (!read_shard())
      return usage_error(fmt::format("--shard is '{}', not a part such as 2/8", excerpt(shard)));
    if (is_same_file(source, out))
      return usage_error("--out must not be the folder of submissions");
    if (!settings.suite.empty() && !fs::is_directory(path_of(settings.suite)))
      return usage_error(fmt::format("the suite '{}' is not a folder", settings.suite));
    if (!take_course()) return Exit::usage;
    // Nothing is written for a class that can't be read.
    const std::vector<lab::Submission> roster = lab::read_roster(path_of(source), teachers_own());

    lab::forget_the_environment();
    const InterruptionScope interruption;
    if (!choose_sandbox()) return Exit::usage;
    lab::Gradebook gradebook(path_of(out));
    lab::grade(roster, settings, gradebook,
               {show_progress, [](const std::string& line) { print_message(line + "\n"); }});
    if (!was_interrupted()) return finish(gradebook);
    print_message("pauta: interrupted; the same command goes on from here\n");
    return Exit::limit;
  }

  // Flags win over the course's own commands.
  bool take_course() {
    settings.flags = language.course.choice(language.lang);
    settings.is_learnt = settings.flags.course.empty();
    if (settings.is_learnt && language.lang.empty()) return true;
    settings.course = language.choose();
    if (!settings.course) return false;
    for (const auto each : {&CompilerCommands::build, &CompilerCommands::command,
                            &CompilerCommands::reads, &CompilerCommands::writes}) {
      if ((settings.commands.*each).empty())
        settings.commands.*each = settings.course->compiler.*each;
    }
    return true;
  }

  // If this run's marks are among the submissions, other shards' may be too.
  std::vector<fs::path> teachers_own() const {
    std::vector<fs::path> own;
    for (const std::string& path : {out, settings.suite, settings.flags.course}) {
      if (!path.empty() && find_built_in("", path) == nullptr)
        own.push_back(fs::weakly_canonical(fs::absolute(path_of(path))));
    }
    const fs::path marks = fs::weakly_canonical(fs::absolute(path_of(out)));
    own.push_back(marks);
    std::error_code error;
    for (fs::directory_iterator beside(marks.parent_path(), error), end; beside != end;
         beside.increment(error)) {
      if (shard != "1/1" && lab::Gradebook::is_at(*beside)) own.push_back(*beside);
    }
    return own;
  }

  bool choose_sandbox() {
    const std::optional<std::string> trouble = no_sandbox ? std::nullopt : lab::sandbox_trouble();
    settings.is_sandboxed = !no_sandbox && !trouble;
    if (!trouble || was_interrupted()) return true;
    if (require_sandbox) {
      usage_error(fmt::format("no sandbox: {}\nNothing was run.", *trouble));
      return false;
    }
    print_message(
        fmt::format("pauta: warning: no sandbox: {}\nSubmissions can reach the network and, unless "
                    "you are root, "
                    "all that you can. --require-sandbox stops here instead.\n",
                    *trouble));
    return true;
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
    print_message(fmt::format("{}: {}, {:g} of {:g}{}\n", excerpt(result.submission),
                              name_of(result.status), result.score(), result.max_score(),
                              kept ? " (from the earlier run)" : ""));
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
    print(fmt::format("{} graded; see report.html and grades.xlsx in {}\n",
                      count_of(static_cast<std::int64_t>(gradebook.size()), "submission"), out));
    return Exit::ok;
  }
};

}  // namespace
}  // namespace pauta::cli

#else

namespace pauta::cli {
namespace {

struct Grade {
  void declare(Options& options) { options.allow_any(); }

  static Exit execute() {
    return usage_error(
        "this pauta has no 'grade', which needs Linux's sandbox and libraries\n"
        "Use the download for Linux: in WSL on Windows, or in a virtual machine on macOS.");
  }
};

}  // namespace
}  // namespace pauta::cli

#endif

namespace pauta::cli {

Command grade_command() {
  return {
      "grade", "Mark a class's compilers, template by template (Linux only)",
      "pauta grade submissions.zip --course exam.toml --out marks\n"
      "pauta grade class --lang cmm --build make --compiler \"./compile {in} {out}\" --out marks\n"
      "pauta grade --merge shard1 shard2 --out marks",
      declare<Grade>};
}

}  // namespace pauta::cli
