#include "lab/grade/intake.h"

#include <fmt/core.h>

#include <algorithm>

#include "lab/compiler/private_copy.h"
#include "lab/grade/archive.h"
#include "support/files.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

namespace fs = std::filesystem;
using PathList = std::vector<fs::path>;

bool has_extension_among(const fs::path& file, std::string_view extensions) {
  const std::vector<std::string_view> all = words_of(extensions);
  return std::count(all.begin(), all.end(), to_lower(text_of(file.extension()))) > 0;
}

// What students hand in beside a project.
bool is_paperwork(const fs::path& file) {
  const std::string name = to_lower(text_of(file.filename()));
  return name.starts_with('.') || name == "__macosx" || name.starts_with("readme") ||
         is_archive(file) ||
         has_extension_among(file, ".pdf .doc .docx .odt .rtf .md .html .xls .xlsx .png .jpg");
}

PathList all_under(const fs::path& folder) {
  PathList all = entries_under(folder).value_or(PathList());
  for (fs::path& each : all) each = folder / each;
  return all;
}

void copy_from_folder(const Submission& submission, const fs::path& folder) {
  for (const std::string& entry : submission.entries) {
    const fs::path original = submission.source / path_of(entry);
    if (!entry.ends_with('/')) {
      if (fs::is_regular_file(fs::symlink_status(original)))
        fs::copy_file(original, folder / path_of(entry));
    } else if (entries_under(original, {Allowance::most_files, Allowance::most_bytes})) {
      copy_folder(fs::canonical(original), folder);
    } else {
      throw FileError(fmt::format("it has more than the limit of {} MiB or {} files",
                                  Allowance::most_bytes >> 20, Allowance::most_files));
    }
  }
}

// A link to a file of the submission becomes a copy of that file. Any other link goes.
void remove_links(const fs::path& folder, Allowance& allowance) {
  std::error_code ignored;
  for (const fs::path& link : all_under(folder)) {
    if (!fs::is_symlink(link, ignored)) continue;
    const fs::path target = fs::canonical(link, ignored);
    fs::remove(link);
    if (!stays_inside(target.lexically_relative(folder)) || !fs::is_regular_file(target, ignored))
      continue;
    if (fs::file_size(target) > allowance.bytes) continue;
    allowance.bytes -= fs::file_size(target);
    fs::copy_file(target, link);
  }
}

// "it holds no program, only essay.pdf".
std::string account_of_paperwork(const PathList& entries) {
  constexpr std::size_t most = 5;
  std::vector<std::string> names;
  for (const fs::path& entry : entries) {
    const std::string name = text_of(entry.filename());
    if (!fs::is_directory(entry) && !name.starts_with("._")) names.push_back(excerpt(name));
  }
  if (names.empty()) return "it holds no files";
  std::sort(names.begin(), names.end());
  const std::string more =
      names.size() > most ? fmt::format(" and {} more", names.size() - most) : "";
  names.resize(std::min(names.size(), most));
  return "it holds no program, only " + join(names, ", ") + more;
}

// The archives within a project are its own business: a library's sources, an old copy.
void unpack_until_there_is_a_project(const fs::path& folder, Allowance& allowance) {
  constexpr int deepest = 4;
  std::optional<FileError> failure;
  for (int depth = 0; depth < deepest; ++depth) {
    const PathList files = all_under(folder);
    const auto is_source = [](const fs::path& file) {
      return has_extension_among(file, ".java .c .cpp .cc .py .class");
    };
    if (std::any_of(files.begin(), files.end(), is_source)) return;
    for (const fs::path& file : files) {
      if (!is_archive(file) || !fs::is_regular_file(file) ||
          text_of(file.filename()).starts_with("._"))
        continue;
      try {
        unpack(file, file.parent_path(), allowance);
      } catch (const FileError& error) {
        if (allowance.is_exceeded) throw;
        failure = error;
      }
      fs::remove(file);
    }
  }
  const PathList files = all_under(folder);
  if (std::all_of(files.begin(), files.end(), [](const fs::path& file) {
        return fs::is_directory(file) || is_paperwork(file);
      }))
    throw failure.value_or(FileError(account_of_paperwork(files)));
}

// A zip from Windows says of no file that it may be run.
void make_programs_executable(const fs::path& folder) {
  constexpr std::size_t magic_bytes = 4;
  for (const fs::path& file : all_under(folder)) {
    if (!fs::is_regular_file(file)) continue;
    const std::string start = read_file(text_of(file), magic_bytes);
    if (start.starts_with("#!") || start.starts_with("\177ELF"))
      fs::permissions(file, fs::perms::owner_exec, fs::perm_options::add);
  }
}

fs::path project_within(const fs::path& folder) {
  PathList entries{fs::directory_iterator(folder), fs::directory_iterator()};
  std::erase_if(entries, is_paperwork);
  const bool is_one_down =
      entries.size() == 1 && fs::is_directory(entries[0]) && entries[0].filename() != "src";
  return is_one_down ? project_within(entries[0]) : folder;
}

}  // namespace

fs::path take_in(const Submission& submission, const fs::path& folder) {
  Allowance allowance;
  fs::create_directory(folder);
  if (submission.is_in_archive()) {
    unpack(submission.source, folder, allowance,
           [&](const std::string& name) -> std::optional<std::string> {
             for (const std::string& entry : submission.entries) {
               if (entry.ends_with('/') && name.starts_with(entry))
                 return name.substr(entry.size());
               if (name == entry) return text_of(path_of(entry).filename());
             }
             return std::nullopt;
           });
  } else {
    copy_from_folder(submission, folder);
    remove_links(folder, allowance);
  }
  unpack_until_there_is_a_project(folder, allowance);
  make_programs_executable(folder);
  return project_within(folder);
}

}  // namespace pauta::lab
