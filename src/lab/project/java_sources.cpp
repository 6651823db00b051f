#include "lab/project/java_sources.h"

#include <algorithm>
#include <tuple>

#include "lab/project/source_text.h"
#include "support/files.h"
#include "support/process/shell.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

namespace fs = std::filesystem;

// An IDE adds imports by itself, at times of a class that only its own Java has. The lines stay, so
// that javac's numbers are the student's.
std::string without_unused_imports(std::string_view text, const SourceText& source) {
  std::vector<std::string> lines;
  for (const std::string_view line : split(text, '\n')) {
    const std::string_view words = trim(line);
    const bool is_import = words.starts_with("import ") && words.find(';') == words.size() - 1 &&
                           words.find('.') != words.npos;
    const std::string_view name =
        is_import ? words.substr(words.rfind('.') + 1, words.size() - words.rfind('.') - 2) : "";
    lines.emplace_back(
        is_name(name) && std::count(source.tokens.begin(), source.tokens.end(), name) == 1 ? ""
                                                                                           : line);
  }
  return join(lines, "\n");
}

JavaFile read_java_file(const Site& site, const fs::path& path) {
  const std::string text = site.text(path);
  const SourceText source(text);
  if (!text.empty()) write_file(text_of(path), without_unused_imports(text, source));
  JavaFile file{path,
                path.parent_path(),
                "",
                source.after("import"),
                {source.tokens.begin(), source.tokens.end()},
                source.has("void main (")};
  if (source.tokens.empty() || source.tokens[0] != "package") return file;
  file.package = source.after("package").front();
  const std::vector<std::string_view> parts = split(file.package, '.');
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    // Windows takes a folder whose name differs in case.
    if (file.root != site.root && to_lower(text_of(file.root.filename())) == to_lower(*part))
      file.root = file.root.parent_path();
  }
  return file;
}

// "lab9" comes before "lab10".
std::string with_padded_numbers(const std::string& name) {
  constexpr std::size_t width = 8;
  std::string padded;
  for (std::size_t at = 0, end = 0; at < name.size(); at = std::max(end, at + 1)) {
    end = std::min(name.find_first_not_of("0123456789", at), name.size());
    if (end > at) padded.append(width - std::min(width, end - at), '0');
    padded += name.substr(at, std::max<std::size_t>(end - at, 1));
  }
  return padded;
}

}  // namespace

std::string JavaFile::class_name() const {
  return (package.empty() ? "" : package + ".") + text_of(path.stem());
}

JavaSources::JavaSources(const Site& site) : site_(site) {
  for (const fs::path& path : site.files_ending(".java")) {
    // Without this file, the classes are on the class path like any others.
    std::error_code ignored;
    path.filename() == "module-info.java" ? void(fs::remove(path, ignored))
                                          : files_.push_back(read_java_file(site, path));
  }
  for (const JavaFile& file : files_) by_name_.emplace(text_of(file.path.stem()), &file);
}

// The whole compiler uses more classes than the drivers of its first phases do, and the last of a
// term's copies more than the others.
std::vector<const JavaFile*> JavaSources::mains() const {
  using Rank = std::tuple<bool, bool, bool, std::size_t, int, std::string>;
  std::multimap<Rank, const JavaFile*, std::greater<>> ranked;
  for (const JavaFile& file : files_) {
    if (!file.has_main) continue;
    const bool is_window = file.names.contains("JFrame") && file.names.contains("extends");
    const int promise = is_window ? -1 : promise_of(file.path);
    ranked.emplace(
        Rank{!site_.is_test(file.path), !site_.is_old(file.path), promise >= 0,
             reached_from(file).size(), promise, with_padded_numbers(text_of(file.root))},
        &file);
  }
  std::vector<const JavaFile*> mains;
  for (const auto& [rank, file] : ranked) mains.push_back(file);
  return mains;
}

std::vector<const JavaFile*> JavaSources::reached_from(const JavaFile& start) const {
  std::vector<const JavaFile*> reached{&start};
  std::set<std::string_view> seen;
  const auto is_farther = [&](const auto& a, const auto& b) {
    return shared_depth(a.second->root, start.root) < shared_depth(b.second->root, start.root);
  };
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const std::string& name : reached[next]->names) {
      const auto [first, last] = by_name_.equal_range(name);
      if (first == last || !seen.insert(name).second || name == text_of(start.path.stem()))
        continue;
      reached.push_back(std::max_element(first, last, is_farther)->second);
    }
  }
  return reached;
}

Paths JavaSources::roots_for(const JavaFile& file) const {
  Paths roots;
  for (const JavaFile* reached : reached_from(file)) {
    if (std::find(roots.begin(), roots.end(), reached->root) == roots.end())
      roots.push_back(reached->root);
  }
  return roots;
}

fs::path JavaSources::folder_for(const JavaFile& file) const {
  for (fs::path folder = file.root; folder != site_.root; folder = folder.parent_path()) {
    if (folder.filename() == "src") return folder.parent_path();
  }
  return file.root;
}

Paths jars_near(const Site& site, const fs::path& place) {
  Paths jars = site.files_ending(".jar");
  std::erase_if(
      jars, [](const fs::path& jar) { return text_of(jar.filename()).ends_with("-wrapper.jar"); });
  const auto rank = [&](const fs::path& jar) {
    return std::pair(shared_depth(jar, place), with_padded_numbers(text_of(jar.filename())));
  };
  std::stable_sort(jars.begin(), jars.end(),
                   [&](const fs::path& a, const fs::path& b) { return rank(a) > rank(b); });
  std::set<fs::path> names;
  std::erase_if(jars, [&](const fs::path& jar) { return !names.insert(jar.filename()).second; });
  return jars;
}

std::string search_path(const Paths& entries) {
  std::vector<std::string> texts;
  for (const fs::path& entry : entries) texts.push_back(text_of(entry));
  return join(texts, std::string(1, path_separator));
}

}  // namespace pauta::lab
