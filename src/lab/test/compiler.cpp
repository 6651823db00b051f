#include "lab/test/compiler.h"

#include <algorithm>
#include <utility>

#include "support/files.h"
#include "support/source.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

namespace fs = std::filesystem;
using Ending = ProcessResult::Ending;

// In one pass, so that a path may itself hold a placeholder.
std::string filled_in(std::string_view line, const std::string& in, const std::string& out) {
  std::string filled;
  while (!line.empty()) {
    const std::size_t length = line.starts_with("{in}") ? 4 : line.starts_with("{out}") ? 5 : 1;
    filled += length == 4 ? in : length == 5 ? out : line.substr(0, 1);
    line.remove_prefix(length);
  }
  return filled;
}

// Not a link or a pipe, which could lead out of a sandbox or never end.
bool is_plain_file(const fs::path& file) {
  std::error_code ignored;
  return fs::is_regular_file(fs::symlink_status(file, ignored));
}

std::size_t count_words(const std::string& messages, std::initializer_list<const char*> words) {
  const std::string lower = to_lower(messages);
  std::size_t count = 0;
  for (const char* word : words) {
    for (auto at = lower.find(word); at != lower.npos; at = lower.find(word, at + 1)) ++count;
  }
  return count;
}

// "erro" is Portuguese, and starts the English and Spanish word.
std::size_t count_complaints(const ProcessResult& process) {
  return count_words(process.output + process.errors,
                     {"erro", "exception", "traceback", "unsuccessful"});
}

// Tells when a file has stopped growing.
class Stillness {
 public:
  Stillness(fs::path file, double wait) : file_(std::move(file)), wait_(wait) {}

  bool operator()(double now) {
    std::error_code missing;
    const std::uintmax_t size = fs::file_size(file_, missing);
    if (missing || size == 0 || size != size_) since_ = now;
    size_ = size;
    return now - since_ >= wait_;
  }

 private:
  fs::path file_;
  double wait_;
  std::uintmax_t size_ = 0;
  double since_ = 0;
};

constexpr double long_stillness = 1.5, short_stillness = 0.15;

}  // namespace

std::string Compilation::account() const {
  constexpr std::size_t most_bytes = 4096, most_lines = 6, most_characters = 160;
  const Source said(
      "", (process.errors.empty() ? process.output : process.errors).substr(0, most_bytes));
  std::string text = "the compiler " + process.account();
  const std::vector<std::string_view> lines = split(trim(said.text()), '\n');
  for (std::size_t i = 0; i < std::min(lines.size(), most_lines); ++i) {
    if (!lines[i].empty()) text += "\n" + excerpt(trim(lines[i]), most_characters);
  }
  return text;
}

Compiler::Compiler(CompilerSetup command, std::string file_name)
    : command_(std::move(command)), file_name_(std::move(file_name)) {
  if (!can_run_twice() && is_plain_file(written_for(""))) {
    displaced_ = read_file(text_of(written_for("")), SIZE_MAX - 1);
  }
}

Compiler::~Compiler() {
  if (can_run_twice()) return;
  std::error_code ignored;
  if (is_plain_file(written_for(""))) fs::remove(written_for(""), ignored);
  try {
    if (displaced_) write_file(text_of(written_for("")), *displaced_);
  } catch (const FileError&) {
    // The compiler has removed the folder that the file was in.
    return;
  }
}

fs::path Compiler::written_for(const std::string& input) const {
  return command_.folder / path_of(filled_in(command_.writes, input, ""));
}

double Compiler::time_limit(Patience patience) const {
  if (patience == Patience::full || !usual_seconds_) return command_.seconds;
  return std::min(command_.seconds, 1.5 + 4 * *usual_seconds_);
}

Compilation Compiler::compile(const std::string& source, Patience patience) {
  const fs::path folder = command_.scratch / std::to_string(++compilations_);
  std::error_code ignored;
  fs::create_directory(folder, ignored);
  const std::string input = text_of(folder / file_name_);
  const fs::path output = command_.writes.empty() ? folder / "output.txt" : written_for(input);
  const bool uses_file =
      !command_.writes.empty() || command_.line.find("{out}") != std::string::npos;
  write_file(input, source);
  if (is_plain_file(output)) fs::remove(output, ignored);

  Job job{
      filled_in(command_.line, shell_quoted(input), shell_quoted(text_of(folder / "output.txt"))),
      command_.folder, source};
  job.limits.seconds = time_limit(patience);
  job.wrapper = command_.wrapper;
  const bool hurry = lingers_ && patience == Patience::usual;
  job.has_done_enough = Stillness(output, hurry ? short_stillness : long_stillness);
  Compilation compilation{"", run_process(job)};

  if (!uses_file) {
    compilation.code = std::exchange(compilation.process.output, {});
  } else if (is_plain_file(output)) {
    compilation.code = read_file(text_of(output));
  }
  fs::remove_all(folder, ignored);
  if (was_interrupted()) throw Interrupted();
  interpret(compilation);
  return compilation;
}

void Compiler::interpret(Compilation& compilation) const {
  // The shell reports a child's signal as 128 and its number.
  constexpr int first_signal_status = 129, last_signal_status = 159;
  const ProcessResult& process = compilation.process;
  const bool exited = process.ending == Ending::exited;
  const bool failed = exited && process.status != usual_status_;
  const bool waited = process.ending == Ending::timed_out || process.ending == Ending::done_enough;
  if (trim(compilation.code).empty()) compilation.code.clear();
  compilation.complained = failed || count_complaints(process) > usual_complaints_;
  compilation.hung = process.ending == Ending::timed_out && !(lingers_ && compilation.complained);
  compilation.died = (!exited && !waited) || (failed && process.status >= first_signal_status &&
                                              process.status <= last_signal_status);
  compilation.threw =
      failed && count_words(process.errors, {"exception in thread", "traceback (most"}) > 0;
}

void Compiler::calibrate(const Compilation& good) {
  lingers_ = good.process.ending != Ending::exited;
  usual_status_ = lingers_ ? 0 : good.process.status;
  usual_complaints_ = count_complaints(good.process);
  usual_seconds_ = std::max(0.0, good.process.seconds - (lingers_ ? long_stillness : 0));
}

}  // namespace pauta::lab
