#include "lab/grade/sandbox.h"

#include <algorithm>
#include <set>

#include "lab/grade/link_ban.h"
#include "support/decoder.h"
#include "support/files.h"
#include "support/process/process.h"
#include "support/process/shell.h"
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

// This program, and any other pauta that a submission could call by name.
std::set<fs::path> copies_of_pauta() {
  std::error_code ignored;
  std::set<fs::path> copies = {fs::canonical("/proc/self/exe", ignored)};
  const std::string folders = environment_variable("PATH");
  for (const std::string_view folder : split(folders, ':'))
    copies.insert(fs::canonical(path_of(folder) / "pauta", ignored));
  std::erase_if(copies, [&](const fs::path& each) { return !fs::is_regular_file(each, ignored); });
  return copies;
}

}  // namespace

std::optional<std::string> sandbox_trouble() {
  const ScratchFolder trial;
  if (!find_program("bwrap")) return "bubblewrap (bwrap) is not installed";
  const ProcessResult result =
      run_process({"true", {}, "", {}, sandbox_for(trial.path(), trial.path() / "filter", {})});
  if (result.ending == ProcessResult::Ending::exited && result.status == 0) return std::nullopt;
  return result.errors.empty() ? "bubblewrap doesn't start"
                               : excerpt(trim(decode(result.errors)), 200);
}

std::vector<std::string> sandbox_for(const fs::path& scratch, const fs::path& filter,
                                     const std::vector<fs::path>& hidden) {
  write_file(text_of(filter), link_ban());
  // bubblewrap reads its filter from an open file.
  std::vector<std::string> words{
      "/bin/sh",    "-c", R"(exec "$@" 9<"$0")", text_of(filter),     "bwrap",
      "--seccomp",  "9",  "--unshare-all",       "--die-with-parent", "--new-session",
      "--cap-drop", "ALL"};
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
  const auto hide = [&](const fs::path& path) {
    fs::is_directory(path, ignored) ? add({"--tmpfs", text_of(path)})
                                    : add({"--ro-bind", "/dev/null", text_of(path)});
  };
  for (const fs::path& program : copies_of_pauta()) hide(program);
  for (const fs::path& secret : hidden) hide(secret);
  add({"--bind", text_of(scratch), text_of(scratch), "--chdir", text_of(scratch), "--"});
  return words;
}

}  // namespace pauta::lab
