#include "lab/grade/grade.h"

#include <fmt/core.h>

#include <algorithm>

#include "lab/grade/sandbox.h"
#include "support/decoder.h"
#include "support/files.h"
#include "support/process/process.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

namespace fs = std::filesystem;

// FNV-1a. It only has to notice a change, and to be the same on every machine.
std::uint64_t hash_of(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3;
  return hash;
}

std::string digest_of(const std::vector<std::string>& parts) {
  return fmt::format("{:016x}", hash_of(join(parts, std::string_view("\0", 1))));
}

// Of the files under a folder, in any order: their names, and what `describe` says of each.
template <class Describe>
std::string digest_of_files(const fs::path& folder, Describe describe) {
  std::uint64_t sum = 0;
  std::error_code error;
  for (fs::recursive_directory_iterator
           entry(folder, fs::directory_options::skip_permission_denied, error),
       end;
       entry != end; entry.increment(error)) {
    if (!entry->is_regular_file(error)) continue;
    sum += hash_of(text_of(entry->path().lexically_relative(folder)) + "\n" + describe(*entry));
  }
  return fmt::format("{:016x}", sum);
}

std::string state_of(const fs::path& submission) {
  return digest_of_files(submission, [](const fs::directory_entry& file) {
    std::error_code ignored;
    return fmt::format("{} {}", file.file_size(ignored),
                       file.last_write_time(ignored).time_since_epoch().count());
  });
}

std::string last_lines_of(const std::string& bytes) {
  constexpr std::size_t most = 2000;
  return decode(bytes.size() > most ? "..." + bytes.substr(bytes.size() - most) : bytes);
}

class Grader {
 public:
  Grader(const GradeOptions& options, Gradebook& gradebook)
      : options_(options),
        gradebook_(gradebook),
        submissions_(subfolders_of(path_of(options.folder))),
        scheme_(*options.language, options.compile, options.seed, options.suite, options.without) {
    std::erase_if(submissions_, [&](const fs::path& folder) {
      return Gradebook::is_at(folder) || is_same_file(text_of(folder), options.suite);
    });
    if (submissions_.empty()) {
      throw FileError(
          fmt::format("'{}' has no subfolders; each submission is a folder in it", options.folder));
    }
    const std::string suite = digest_of_files(
        path_of(options.suite), [](const fs::path& file) { return read_file(text_of(file)); });
    std::vector<std::string> parts{
        std::string(options.language->name), std::to_string(options.seed), suite,
        options.compile.conversions ? std::to_string(static_cast<int>(*options.compile.conversions))
                                    : ""};
    for (const Mark& mark : scheme_.nothing("")) parts.push_back(mark.name);
    parts.insert(parts.end(), options.without.begin(), options.without.end());
    scheme_digest_ = digest_of(parts);
    settings_digest_ =
        digest_of({options.build, options.compiler, options.writes, std::to_string(options.seconds),
                   std::to_string(options.build_seconds), options.sandboxed ? "sandboxed" : ""});
  }

  void run(const GradeProgress& progress) {
    const std::size_t count =
        (submissions_.size() + options_.shards - 1 - options_.shard) / options_.shards;
    for_each_in_parallel(count, options_.jobs, [&](std::size_t turn) {
      const fs::path& folder = submissions_[options_.shard + turn * options_.shards];
      const std::string name = name_of(folder);
      std::optional<GradeResult> result = gradebook_.stored(name);
      const bool kept = result && result->scheme == scheme_digest_ &&
                        result->settings == settings_digest_ && result->files == state_of(folder);
      if (!kept)
        result = GradeResult{name, mark(fs::canonical(folder)), scheme_digest_, settings_digest_,
                             state_of(folder)};
      if (was_interrupted()) return;
      result->class_size = submissions_.size();
      gradebook_.add(*result);
      progress(*result, kept);
    });
  }

 private:
  // A zip file from Windows unpacks to names that aren't UTF-8.
  static std::string name_of(const fs::path& folder) {
    return decode(" " + text_of(folder.filename())).substr(1);
  }

  std::vector<Mark> mark(const fs::path& folder) const {
    const ScratchFolder scratch(scratch_.path());
    CompilerSetup compiler{options_.compiler, options_.writes, folder, scratch.path()};
    if (options_.sandboxed)
      compiler.wrapper = sandbox_for(folder, scratch.path(), hidden_folders());
    if (!options_.build.empty()) {
      const ProcessResult built = run_process({options_.build,
                                               folder,
                                               "",
                                               {static_cast<double>(options_.build_seconds)},
                                               compiler.wrapper});
      if (built.ending != ProcessResult::Ending::exited || built.status != 0) {
        return scheme_.nothing(fmt::format("The build {}.\n{}{}", built.account(),
                                           last_lines_of(built.output),
                                           last_lines_of(built.errors)));
      }
    }
    return scheme_.mark(compiler, options_.seconds);
  }

  // Other shards' marks are usually beside this one's, and may have appeared since the start.
  std::vector<fs::path> hidden_folders() const {
    std::vector<fs::path> hidden{fs::canonical(path_of(options_.folder)), gradebook_.folder(),
                                 scratch_.path()};
    if (!options_.suite.empty()) hidden.push_back(fs::canonical(path_of(options_.suite)));
    std::error_code error;
    for (fs::directory_iterator beside(gradebook_.folder().parent_path(), error), end;
         beside != end; beside.increment(error)) {
      if (Gradebook::is_at(*beside)) hidden.push_back(fs::canonical(*beside, error));
    }
    hidden.insert(hidden.end(), linked_.begin(), linked_.end());
    return hidden;
  }

  // The submissions that are links to folders elsewhere.
  std::vector<fs::path> find_linked() const {
    std::vector<fs::path> targets;
    for (const fs::path& folder : submissions_) {
      if (fs::is_symlink(folder)) targets.push_back(fs::canonical(folder));
    }
    return targets;
  }

  const GradeOptions& options_;
  Gradebook& gradebook_;
  std::vector<fs::path> submissions_;
  std::vector<fs::path> linked_ = find_linked();
  MarkingScheme scheme_;
  std::string scheme_digest_;
  std::string settings_digest_;
  ScratchFolder scratch_;
};

}  // namespace

void grade(const GradeOptions& options, Gradebook& gradebook, const GradeProgress& progress) {
  Grader(options, gradebook).run(progress);
}

}  // namespace pauta::lab
