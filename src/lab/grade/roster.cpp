#include "lab/grade/roster.h"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <set>
#include <tuple>

#include "lab/compiler/private_copy.h"
#include "lab/grade/archive.h"
#include "lab/grade/digest.h"
#include "support/decoder.h"
#include "support/files.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

namespace fs = std::filesystem;

struct Student {
  std::string name;
  // Tells apart two of one name.
  std::string id;
  bool operator<(const Student& other) const {
    return std::tie(name, id) < std::tie(other.name, other.id);
  }
};

bool is_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

// Moodle's entries are "Ana Pérez_1234_assignsubmission_file_...", and Canvas's are
// "perezana_1234_5678_main.zip", with "LATE" after the name if it was.
std::optional<Student> student_in_download(std::string_view entry) {
  const std::vector<std::string_view> parts = split(entry, '_');
  const auto moodle = std::find(parts.begin(), parts.end(), "assignsubmission");
  if (moodle - parts.begin() >= 2 && moodle != parts.end() && is_digits(moodle[-1]))
    return Student{join({parts.begin(), moodle - 1}, "_"), std::string(moodle[-1])};
  const std::size_t id = parts.size() > 1 && to_lower(parts[1]) == "late" ? 2 : 1;
  if (!entry.ends_with('/') && parts.size() > id + 2 && is_digits(parts[id]) &&
      is_digits(parts[id + 1]))
    return Student{std::string(parts[0]), std::string(parts[id])};
  return std::nullopt;
}

// A folder on the disk keeps its name, whatever that looks like.
Student student_of(const std::string& entry, bool is_in_archive) {
  const std::optional<Student> named = student_in_download(entry);
  if (named && (is_in_archive || !entry.ends_with('/'))) return *named;
  if (entry.ends_with('/')) return {entry.substr(0, entry.size() - 1), ""};
  fs::path name = path_of(entry);
  if (is_archive(name)) name = name.stem().extension() == ".tar" ? name.stem().stem() : name.stem();
  return {text_of(name), entry};
}

bool is_litter(std::string_view entry) {
  return entry.empty() || entry[0] == '.' || entry == "/" || entry.starts_with("__MACOSX") ||
         entry == "Thumbs.db" || entry == "desktop.ini";
}

std::set<std::string> entries_of_folder(const fs::path& folder,
                                        const std::vector<fs::path>& teachers) {
  std::set<std::string> entries;
  std::error_code error, ignored;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    const fs::path real = fs::weakly_canonical(entry->path(), ignored);
    const auto holds = [&](const fs::path& own) {
      return stays_inside(own.lexically_relative(real));
    };
    const std::string name = text_of(entry->path().filename());
    if (!is_litter(name) && std::none_of(teachers.begin(), teachers.end(), holds))
      entries.insert(name + (entry->is_directory(ignored) ? "/" : ""));
  }
  if (error)
    throw FileError(
        fmt::format("cannot read the folder '{}': {}", text_of(folder), error.message()));
  return entries;
}

// If the archive holds just one folder, and that is no student's, the entries are those of the
// folder.
std::set<std::string> entries_of_archive(const fs::path& archive, std::string& prefix) {
  const std::vector<std::string> names = names_in_archive(archive);
  for (;;) {
    std::set<std::string> entries;
    for (const std::string_view name : names) {
      if (!name.starts_with(prefix)) continue;
      const std::string_view rest = name.substr(prefix.size());
      const std::string_view entry = rest.substr(0, std::min(rest.find('/'), rest.size()) + 1);
      if (!is_litter(entry)) entries.emplace(entry);
    }
    const bool is_wrapped =
        prefix.empty() && entries.size() == 1 && entries.begin()->ends_with('/');
    if (!is_wrapped || student_in_download(*entries.begin())) return entries;
    prefix = *entries.begin();
  }
}

// The submission's plain files, or the archive that it is in.
std::vector<fs::path> files_of(const Submission& submission) {
  if (submission.is_in_archive()) return {submission.source};
  std::vector<fs::path> files;
  for (const std::string& entry : submission.entries) {
    const fs::path top = submission.source / path_of(entry);
    files.push_back(top);
    for (const fs::path& each : entries_under(top).value_or(std::vector<fs::path>()))
      files.push_back(top / each);
  }
  std::error_code ignored;
  std::erase_if(files, [&](const fs::path& file) {
    return !fs::is_regular_file(fs::symlink_status(file, ignored));
  });
  return files;
}

// The end of a zip has a checksum of each file in it.
std::string both_ends_of(const fs::path& file) {
  constexpr std::streamoff most = 256 << 10;
  std::ifstream in(file, std::ios::binary | std::ios::ate);
  const std::streamoff size = std::max<std::streamoff>(in.tellg(), 0),
                       length = std::min(size, most);
  std::string ends(static_cast<std::size_t>(2 * length), '\0');
  in.seekg(0).read(ends.data(), length);
  in.seekg(size - length).read(ends.data() + length, length);
  return ends;
}

}  // namespace

std::vector<Submission> read_roster(const fs::path& source, const std::vector<fs::path>& teachers) {
  std::error_code ignored;
  const bool is_in_archive = fs::is_regular_file(source, ignored);
  std::string prefix;
  std::map<Student, std::vector<std::string>> students;
  for (const std::string& entry :
       is_in_archive ? entries_of_archive(source, prefix) : entries_of_folder(source, teachers)) {
    // A name on the disk need not be UTF-8.
    students[student_of(decode(" " + entry).substr(1), is_in_archive)].push_back(prefix + entry);
  }
  if (students.empty()) {
    throw FileError(fmt::format("'{}' holds no submissions; each is a folder or an archive in it",
                                text_of(source)));
  }
  std::map<std::string, int> bearers;
  for (const auto& each : students) ++bearers[each.first.name];
  std::map<std::string, Submission> by_name;
  for (const auto& [student, entries] : students) {
    std::string name = student.name;
    if (bearers[name] > 1 && !student.id.empty()) name += " (" + student.id + ")";
    while (by_name.contains(name)) name += "'";
    by_name[name] = {name, fs::canonical(source), entries, is_digits(student.id) ? student.id : ""};
  }
  std::vector<Submission> roster;
  roster.reserve(by_name.size());
  for (auto& each : by_name) roster.push_back(std::move(each.second));
  return roster;
}

std::string state_of(const Submission& submission) {
  Digest state;
  std::error_code ignored;
  for (const fs::path& file : files_of(submission)) {
    state.add(fmt::format(
        "{} {} {}", text_of(file.lexically_relative(submission.source)),
        fs::file_size(file, ignored),
        static_cast<std::int64_t>(fs::last_write_time(file, ignored).time_since_epoch().count())));
  }
  return state.text();
}

std::uint64_t seed_of(const std::vector<Submission>& roster) {
  Digest contents;
  for (const Submission& submission : roster) {
    contents.add(submission.name);
    for (const fs::path& file : files_of(submission)) contents.add(both_ends_of(file));
    if (submission.is_in_archive()) break;
  }
  return contents.number();
}

}  // namespace pauta::lab
