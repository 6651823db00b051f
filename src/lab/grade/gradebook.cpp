#include "lab/grade/gradebook.h"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <map>

#include "lab/grade/digest.h"
#include "lab/grade/feedback.h"
#include "lab/grade/workbook.h"
#include "lab/test/learnt_course.h"
#include "support/files.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

namespace fs = std::filesystem;

constexpr const char* marker = ".pauta-marks";

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error)
    throw FileError(
        fmt::format("cannot make the folder '{}': {}", text_of(folder), error.message()));
}

// A result that is only being kept keeps its date too.
void write_file_if_changed(const fs::path& file, const std::string& text) {
  std::error_code ignored;
  if (!fs::is_regular_file(file, ignored) || read_file(text_of(file)) != text)
    write_file(text_of(file), text);
}

// A name from a stored file must not lead out of the gradebook, nor take the place of a report.
std::string folder_for(std::string submission) {
  std::replace(submission.begin(), submission.end(), '/', '_');
  // The longest name that file systems take is 255 bytes.
  constexpr std::size_t longest = 200;
  if (submission.size() > longest)
    submission = excerpt(submission, 40) + Digest().add(submission).text();
  const std::vector<std::string_view> reports =
      words_of("grades.csv grades.xlsx report.html course.toml");
  const bool is_taken = submission.empty() || submission[0] == '.' ||
                        std::count(reports.begin(), reports.end(), submission) > 0;
  return is_taken ? "_" + submission : submission;
}

// Those that aren't hidden, in the order of their names.
std::vector<fs::path> subfolders_of(const fs::path& folder) {
  std::vector<fs::path> found;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    const std::string name = text_of(entry->path().filename());
    std::error_code ignored;
    if (entry->is_directory(ignored) && !name.starts_with('.') && name != "__MACOSX")
      found.push_back(entry->path());
  }
  if (error)
    throw FileError(
        fmt::format("cannot read the folder '{}': {}", text_of(folder), error.message()));
  std::sort(found.begin(), found.end());
  return found;
}

std::string heading_for(const std::string& basis) {
  return "# Learnt from the class. To change it, give a copy to --course. (" + basis + ")\n";
}

}  // namespace

Gradebook::Gradebook(const fs::path& folder) {
  make_folder(folder);
  folder_ = fs::canonical(folder);
  write_file(text_of(folder_ / marker),
             "This folder holds marks, so pauta grade hides it from submissions.\n");
}

bool Gradebook::is_at(const fs::path& folder) {
  std::error_code ignored;
  return fs::exists(folder / marker, ignored);
}

std::vector<fs::path> Gradebook::with_its_neighbours() const {
  std::vector<fs::path> all = {folder_};
  std::error_code error;
  for (fs::directory_iterator beside(folder_.parent_path(), error), end; beside != end;
       beside.increment(error)) {
    if (is_at(*beside) && *beside != folder_) all.push_back(fs::canonical(*beside, error));
  }
  return all;
}

std::uint64_t Gradebook::seed(std::optional<std::uint64_t> given,
                              const std::function<std::uint64_t()>& make_new) const {
  const fs::path file = folder_ / ".pauta-seed";
  std::uint64_t seed = 0;
  if (given || !(std::ifstream(file) >> seed)) seed = given ? *given : make_new();
  write_file_if_changed(file, fmt::format("{}\n", seed));
  return seed;
}

std::optional<LearntCourse> Gradebook::learnt_course(const std::string& basis,
                                                     CourseChoice flags) const {
  const fs::path file = folder_ / "course.toml";
  const std::string text = fs::is_regular_file(file) ? read_file(text_of(file)) : "";
  if (!text.starts_with(heading_for(basis))) return std::nullopt;
  flags.course = text_of(file);
  flags.read = [&](const std::string&, std::string&) { return std::string(text); };
  Diagnostics ignored;
  std::optional<Course> course = choose_course(flags, ignored);
  if (!course) return std::nullopt;
  // Earlier releases wrote no account.
  constexpr std::string_view start = "# It is ";
  const std::string_view second_line = split(text, '\n')[1];
  return LearntCourse{std::move(*course), second_line.starts_with(start)
                                              ? std::string(trim(second_line.substr(start.size())))
                                              : "as learnt from the class"};
}

void Gradebook::keep_learnt_course(const std::string& basis, const LearntCourse& learnt) const {
  write_file(text_of(folder_ / "course.toml"),
             fmt::format("{}# It is {}\n{}", heading_for(basis), learnt.account,
                         CourseOutline(learnt.course).as_file()));
}

std::optional<GradeResult> Gradebook::stored(const std::string& submission) const {
  return read_result(folder_ / path_of(folder_for(submission)) / "results.json");
}

void Gradebook::add(const GradeResult& result) {
  const std::string name = folder_for(result.submission);
  const fs::path own = folder_ / path_of(name);
  make_folder(own);
  write_file_if_changed(own / "feedback.html", feedback_html(result));
  write_file_if_changed(own / "junit.xml", junit_xml(result));
  write_file_if_changed(own / "results.json", results_json(result));
  const std::lock_guard lock(mutex_);
  report_.add(result, name);
}

void Gradebook::finish() const {
  write_file(text_of(folder_ / "grades.csv"), report_.csv());
  write_file(text_of(folder_ / "report.html"), report_.html());
  write_file(text_of(folder_ / "grades.xlsx"), workbook_of(report_));
}

std::size_t merge(const std::vector<std::string>& shards, Gradebook& into) {
  // Everything is checked before anything is written.
  std::map<std::string, std::pair<fs::path, double>> found;
  std::optional<GradeResult> first;
  std::size_t class_size = 0;
  for (const std::string& shard : shards) {
    const std::vector<fs::path> folders = subfolders_of(path_of(shard));
    bool has_results = Gradebook::is_at(path_of(shard));
    for (const fs::path& folder : folders) {
      const fs::path file = folder / "results.json";
      const std::optional<GradeResult> result = read_result(file);
      if (!result && !fs::exists(file)) continue;
      if (!result)
        throw FileError(fmt::format("'{}' is damaged; grade that shard again", text_of(file)));
      if (!first) first = result;
      if (result->scheme != first->scheme || result->marks.size() != first->marks.size()) {
        throw FileError(fmt::format("'{}' was marked on another language, seed or suite than '{}'",
                                    text_of(file), first->submission));
      }
      const auto& [earlier, score] =
          found.try_emplace(result->submission, file, result->score()).first->second;
      if (score != result->score()) {
        throw FileError(fmt::format("'{}' and '{}' give one submission different marks",
                                    text_of(earlier), text_of(file)));
      }
      class_size = std::max(class_size, result->class_size);
      has_results = true;
    }
    if (!has_results) throw FileError(fmt::format("'{}' holds no marks from pauta grade", shard));
  }
  for (const auto& entry : found) into.add(read_result(entry.second.first).value());
  return class_size - std::min(class_size, found.size());
}

}  // namespace pauta::lab
