#include "support/process/scratch_folder.h"

#include <fmt/core.h>

#include <random>

#include "support/files.h"

namespace pauta {

namespace {

namespace fs = std::filesystem;

constexpr std::string_view prefix = "pauta-scratch-";

}  // namespace

bool ScratchFolder::is_name(std::string_view name) { return name.starts_with(prefix); }

ScratchFolder::ScratchFolder(fs::path parent) {
  std::error_code error;
  if (parent.empty()) parent = fs::temp_directory_path(error);
  if (!error) parent = fs::canonical(parent, error);
  for (std::random_device random; !error;) {
    path_ = parent / fmt::format("{}{:08x}{:08x}", prefix, random(), random());
    if (!fs::create_directory(path_, error)) continue;
    fs::permissions(path_, fs::perms::owner_all, error);
    return;
  }
  throw FileError(fmt::format("cannot make a temporary folder: {}; see TMPDIR", error.message()));
}

ScratchFolder::~ScratchFolder() {
  std::error_code error;
  fs::remove_all(path_, error);
  if (!error) return;
  // A command may have left folders that their owner can't write to.
  for (fs::recursive_directory_iterator entry(path_, error), end; entry != end;
       entry.increment(error)) {
    if (!entry->is_symlink(error)) fs::permissions(*entry, fs::perms::owner_all, error);
  }
  fs::remove_all(path_, error);
}

}  // namespace pauta
