#include "bridge/work.h"

#include "lang/languages.h"
#include "support/text.h"

namespace pauta::web {

Work work_of(const Json& request) {
  const Json& work = request["work"];
  const auto text = [&](const char* name) { return work[name].get<std::string>(); };
  const auto names = [&](const char* name) { return work[name].get<std::vector<std::string>>(); };
  return {text("lang"),   text("text"),  text("input"),    text("call"),
          text("course"), names("with"), names("without"), work["ended"].get<bool>()};
}

lab::Loaded load(const Work& work, Diagnostics& diagnostics) {
  lab::LoadOptions options;
  options.purpose.call = work.call;
  const bool is_code = find_machine(work.lang) != nullptr;
  (is_code ? options.lang : options.course.course) = work.lang;
  if (!work.course.empty()) options.course.course = course_file_name;
  if (!is_code) {
    options.course.with = work.with;
    options.course.without = work.without;
  }
  options.course.read = [&](const std::string& path, std::string& why) {
    why = "a page can read no other file";
    return path == course_file_name ? std::optional(work.course) : std::nullopt;
  };
  // An extension keeps a source text from being taken for machine code.
  std::string name = "program";
  for (const Language& language : languages()) {
    if (work.lang.starts_with(language.name)) name += split(language.extensions, ' ').front();
  }
  return lab::load(name, work.text, options, diagnostics);
}

}  // namespace pauta::web
