#include "lab/test/suite.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/files.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

namespace fs = std::filesystem;

bool is_source(const fs::path& file, const Language& language) {
  // macOS leaves a "._" file beside each one that it copies.
  if (text_of(file.filename()).starts_with('.')) return false;
  const std::string extension = to_lower(text_of(file.extension()));
  const std::vector<std::string_view> own = split(language.extensions, ' ');
  return extension == ".txt" || std::find(own.begin(), own.end(), extension) != own.end();
}

std::optional<std::string> text_beside(fs::path file, const char* extension) {
  std::error_code ignored;
  if (!fs::is_regular_file(file.replace_extension(extension), ignored)) return std::nullopt;
  return std::string(Source("", read_file(text_of(file))).text());
}

}  // namespace

std::vector<SuiteCase> read_suite(const fs::path& folder, const Generator& generator) {
  std::vector<SuiteCase> cases;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, error), end; entry != end;
       entry.increment(error)) {
    const fs::path& file = entry->path();
    const bool saved_code = file.filename() == "pauta.txt" || file.filename() == "yours.txt";
    if (!entry->is_regular_file(error) || !is_source(file, generator.language()) || saved_code) {
      continue;
    }
    SuiteCase each{text_of(file.lexically_relative(folder)), read_file(text_of(file)),
                   text_beside(file, ".in").value_or(""), text_beside(file, ".out")};
    cases.push_back(std::move(each));
  }
  if (cases.empty()) {
    throw FileError(fmt::format("'{}' is not a folder with {} programs in it", text_of(folder),
                                generator.language().title));
  }
  std::sort(cases.begin(), cases.end(),
            [](const auto& a, const auto& b) { return a.name < b.name; });
  return cases;
}

}  // namespace pauta::lab
