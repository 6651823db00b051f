#include "lab/grade/sandbox.h"

#include <algorithm>

#include "support/decoder.h"
#include "support/files.h"
#include "support/process/process.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

namespace fs = std::filesystem;

// A submission gets a /tmp of its own, but its command may name a script or a tool in the real
// one. Each takes a mount, so of a crowded /tmp only the newest are shown.
std::vector<fs::path> shown_from_tmp() {
  constexpr std::size_t most = 64;
  std::vector<std::pair<fs::file_time_type, fs::path>> entries;
  std::error_code error;
  for (fs::directory_iterator entry("/tmp", error), end; entry != end; entry.increment(error)) {
    const std::string name = text_of(entry->path().filename());
    if (name.starts_with('.') || name.starts_with("hsperfdata") || ScratchFolder::is_name(name) ||
        entry->is_symlink(error))
      continue;
    const bool is_tool =
        entry->is_regular_file(error) &&
        (entry->status(error).permissions() & fs::perms::owner_exec) != fs::perms::none;
    if (is_tool || entry->is_directory(error))
      entries.emplace_back(entry->last_write_time(error), entry->path());
  }
  std::sort(entries.rbegin(), entries.rend());
  std::vector<fs::path> shown;
  for (std::size_t i = 0; i < std::min(most, entries.size()); ++i)
    shown.push_back(entries[i].second);
  return shown;
}

}  // namespace

std::optional<std::string> sandbox_trouble() {
  const ScratchFolder trial;
  const ProcessResult result =
      run_process({"true", {}, "", {}, sandbox_for(trial.path(), trial.path(), {})});
  if (result.ending == ProcessResult::Ending::exited && result.status == 0) return std::nullopt;
  return result.errors.empty() ? "bubblewrap (bwrap) is not installed, or doesn't start"
                               : excerpt(trim(decode(result.errors)), 200);
}

std::vector<std::string> sandbox_for(const fs::path& own, const fs::path& scratch,
                                     const std::vector<fs::path>& hidden) {
  std::vector<std::string> words{"bwrap", "--unshare-all", "--die-with-parent", "--cap-drop",
                                 "ALL"};
  const auto add = [&](std::initializer_list<std::string> more) {
    words.insert(words.end(), more);
  };
  std::error_code ignored;
  fs::create_directory(scratch / "tmp", ignored);
  // /run is where the system's sockets are.
  add({"--ro-bind", "/", "/", "--dev", "/dev", "--proc", "/proc", "--tmpfs", "/run"});
  add({"--bind", text_of(scratch / "tmp"), "/tmp", "--setenv", "TMPDIR", "/tmp"});
  for (const fs::path& shown : shown_from_tmp())
    add({"--ro-bind-try", text_of(shown), text_of(shown)});
  for (const fs::path& folder : hidden) add({"--tmpfs", text_of(folder)});
  for (const fs::path& open : {own, scratch}) add({"--bind", text_of(open), text_of(open)});
  add({"--chdir", text_of(own)});
  return words;
}

}  // namespace pauta::lab
