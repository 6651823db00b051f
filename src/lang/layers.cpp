#include "lang/layers.h"

#include <fmt/core.h>

#include <algorithm>

#include "course/builtin.h"
#include "support/files.h"
#include "support/text.h"

namespace pauta {
namespace {

// With symbolic links, a file can include itself under a new path each time. So the chain has a
// limit too.
constexpr std::size_t longest_chain = 16;

std::string advice_on_course(const std::string& name) {
  std::vector<std::string_view> names;
  for (const BuiltInFile& file : built_in_files()) {
    if (file.family.empty()) {
      names.push_back(file.name);
    } else if (file.name == name) {
      return fmt::format("'{0}' is a feature, which is added to a course: --with {0}", name);
    }
  }
  const std::optional<std::string_view> meant = closest_name(name, names);
  return meant ? fmt::format("did you mean '{}'?", *meant)
               : "'pauta courses' lists the built-in courses";
}

// A path in a file counts from the folder of that file.
std::string path_from(const FileText* reference, const std::string& name) {
  const std::filesystem::path folder =
      reference != nullptr ? path_of(reference->file.name()).parent_path() : "";
  return text_of((folder / path_of(name)).lexically_normal());
}

}  // namespace

std::vector<Layer> read_layers(const std::string& name, const FileReader& read,
                               Diagnostics& diagnostics) {
  std::vector<Layer> layers;
  std::vector<std::string> paths;
  // A language's own course names itself as its base.
  while (layers.empty() || layers.front().built_in != layers.front().file.base.text ||
         layers.front().built_in.empty()) {
    const FileText* reference = layers.empty() ? nullptr : &layers.front().file.base;
    const std::string wanted = reference != nullptr ? reference->text : name;
    const auto fail = [&](std::string message, std::string hint) {
      refuse(diagnostics, "course-base"_code, reference ? reference->file : Source("pauta", ""),
             reference ? std::optional(reference->span) : std::nullopt, std::move(message),
             std::move(hint));
      return std::vector<Layer>();
    };
    const BuiltInFile* built_in = find_built_in("", wanted);
    const std::string path = built_in != nullptr ? wanted + ".toml" : path_from(reference, wanted);
    std::string why = "only built-in courses can be had here";
    std::optional<std::string> bytes;
    if (built_in != nullptr) {
      bytes = built_in->text;
    } else if (std::count(paths.begin(), paths.end(), path) > 0 || paths.size() == longest_chain) {
      return fail(fmt::format("this course includes itself: {} -> {}",
                              excerpt(join(paths, " -> "), 200), excerpt(path)),
                  "the chain of bases must end at a built-in course");
    } else if (read) {
      bytes = read(paths.emplace_back(path), why);
    }
    if (!bytes) {
      return fail(fmt::format("'{}' is not a built-in course, and {}", excerpt(wanted), why),
                  advice_on_course(wanted));
    }
    std::optional<CourseFile> file = read_course_file(Source(path, *bytes), diagnostics);
    if (!file) return {};
    layers.insert(layers.begin(), {std::move(*file), built_in != nullptr ? wanted : ""});
  }
  return layers;
}

}  // namespace pauta
