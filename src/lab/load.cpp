#include "lab/load.h"

#include <fmt/core.h>

#include <algorithm>

#include "lang/needed_features.h"
#include "lang/words.h"
#include "support/limits.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

// The language or machine that scores highest, if any scores at all.
template <class Score>
Loaded best_by(Score score) {
  Loaded best;
  double highest = 0;
  for (const Language& language : languages()) {
    if (const double points = score(language); points > highest) {
      highest = points;
      best = {&language, find_machine(language.machine)};
    }
  }
  for (const MachineKind& machine : machines()) {
    if (const double points = score(machine); points > highest) {
      highest = points;
      best = {nullptr, &machine};
    }
  }
  return best;
}

Loaded by_option_or_extension(const std::string& name, const std::string& lang) {
  const std::string file = to_lower(name);
  return best_by([&](const auto& kind) {
    if (!lang.empty()) return kind.name == lang ? 1 : 0;
    const auto extensions = split(kind.extensions, ' ');
    return static_cast<int>(std::count_if(extensions.begin(), extensions.end(),
                                          [&](std::string_view e) { return file.ends_with(e); }));
  });
}

bool is_binary(const Source& source) {
  const std::string_view head = source.text().substr(0, 4096);
  const auto controls =
      static_cast<std::size_t>(std::count_if(head.begin(), head.end(), [](char c) {
        return static_cast<unsigned char>(c) < ' ' && !is_space(static_cast<char32_t>(c));
      }));
  const auto zeros = std::count(head.begin(), head.end(), '\0');
  return zeros > 1 || (controls > 2 && controls * 20 > head.size());
}

bool is_blank(std::string_view text) {
  while (!text.empty()) {
    if (!is_space(take_character(text))) return false;
  }
  return true;
}

// The machine whose object file this is meant to be, if any.
const MachineKind* object_reader(const Loaded& named, std::string_view bytes, bool binary) {
  if (named.language != nullptr) return nullptr;
  for (const MachineKind& machine : machines()) {
    if (machine.read_object == nullptr) continue;
    if (named.machine == &machine && binary) return &machine;
    if (named.machine != nullptr && named.machine != &machine) continue;
    if (machine.is_object(bytes)) return &machine;
  }
  return nullptr;
}

// False, with an error, if the file is too large to look at.
bool is_within_limit(const std::string& name, std::string_view bytes, Diagnostics& diagnostics) {
  if (bytes.size() <= limits::file_bytes) return true;
  diagnostics.set_source(Source(name, ""));
  diagnostics.limit(
      "file-limit"_code, {},
      fmt::format("the file is larger than the limit of {} MiB", limits::file_bytes >> 20));
  return false;
}

Loaded by_content(const Source& source) {
  if (is_binary(source) || unread_language(source)) return {};
  return best_by([&](const auto& kind) { return kind.resemblance(source); });
}

void refuse_unknown(const Source& source, Diagnostics& diagnostics) {
  if (const std::optional<std::string_view> language = unread_language(source)) {
    return diagnostics.error(
        "unknown-language"_code, {},
        fmt::format("this is written in {}, which pauta doesn't read", *language),
        "'pauta courses' lists the languages that it reads");
  }
  diagnostics.error("unknown-language"_code, {}, "cannot tell which language this text is in",
                    fmt::format("name it with --lang {}", join(lang_names(), "|")));
}

// Compiles or reads the file as what `loaded` says it is, as far as it says.
void fill(Loaded& loaded, const Source& source, std::string_view bytes, const Purpose& purpose,
          Diagnostics& diagnostics) {
  diagnostics.set_source(source);
  const bool binary = is_binary(source);
  if (const MachineKind* machine = object_reader(loaded, bytes, binary)) {
    loaded.machine = machine;
    loaded.program = machine->read_object(source.name(), bytes, loaded.course.code, diagnostics);
  } else if (binary) {
    diagnostics.error("binary-file"_code, {}, "this is a binary file, not a program's text",
                      "give pauta the source file, saved as plain text");
  } else if (is_blank(source.text())) {
    diagnostics.error("empty-file"_code, {}, "the file is empty",
                      "save the program first; if a compiler wrote this file, it failed");
  } else if (loaded.language != nullptr) {
    loaded.program = loaded.language->compile(source, loaded.course, purpose, diagnostics);
  } else if (loaded.machine != nullptr) {
    loaded.program = loaded.machine->read_text(source, loaded.course.code, diagnostics);
  } else {
    refuse_unknown(source, diagnostics);
  }
  if (loaded.program) diagnostics.set_source(loaded.program->source);
  diagnostics.sort();
}

// Gives `loaded` its course and, if it is source, that course's language. False after an error.
bool choose(Loaded& loaded, bool by_extension, const Source& source, const LoadOptions& options,
            Diagnostics& diagnostics) {
  CourseChoice choice = options.course;
  const bool is_code =
      loaded.language == nullptr && (loaded.machine != nullptr || is_binary(source));
  loaded.course.code.tam_format = choice.tam_format;
  if (choice.course.empty() && loaded.language == nullptr) return true;
  if (!is_code && (choice.course.empty() || !options.lang.empty()))
    choice.language = loaded.language->name;
  std::optional<Course> course = choose_course(choice, diagnostics);
  if (course && options.course_is_default && by_extension && !is_code &&
      language_of(*course).machine != loaded.machine->name) {
    choice.course = loaded.language->name;
    course = choose_course(choice, diagnostics);
  }
  if (!course) return false;
  loaded.course = std::move(*course);
  if (is_code) return true;
  loaded.language = &language_of(loaded.course);
  loaded.machine = find_machine(loaded.language->machine);
  return true;
}

}  // namespace

Loaded load(const std::string& name, std::string_view bytes, const LoadOptions& options,
            Diagnostics& diagnostics) {
  if (!is_within_limit(name, bytes, diagnostics)) return {};
  const Source source(name, bytes);
  Loaded loaded = by_option_or_extension(name, options.lang);
  const bool is_named = loaded.machine != nullptr;
  if (!is_named) loaded = by_content(source);
  if (!choose(loaded, is_named, source, options, diagnostics)) return {.bad_course = true};
  loaded.course.code.may_be_from_c = loaded.language == nullptr;
  fill(loaded, source, bytes, options.purpose, diagnostics);
  if (!loaded.program && loaded.language != nullptr && unread_language(source)) {
    diagnostics = Diagnostics(source);
    refuse_unknown(source, diagnostics);
  } else if (!loaded.program && loaded.language != nullptr) {
    name_needed_features(source, loaded.course, options.purpose, diagnostics);
    explain_pitfalls(pitfalls_of(loaded.course), diagnostics);
  } else if (!loaded.program && loaded.machine != nullptr) {
    explain_pitfalls(loaded.machine->pitfalls(), diagnostics);
  }
  return loaded;
}

Loaded load_source(const std::string& name, std::string_view bytes, const Course& course,
                   Diagnostics& diagnostics) {
  if (!is_within_limit(name, bytes, diagnostics)) return {};
  const Language& language = language_of(course);
  Loaded loaded{&language, find_machine(language.machine), nullptr, course};
  fill(loaded, Source(name, bytes), bytes, {}, diagnostics);
  return loaded;
}

Loaded load_code(const std::string& name, std::string_view bytes, const Course& course,
                 Diagnostics& diagnostics) {
  if (!is_within_limit(name, bytes, diagnostics)) return {};
  Loaded loaded{nullptr, find_machine(language_of(course).machine), nullptr, course};
  fill(loaded, Source(name, bytes), bytes, {}, diagnostics);
  return loaded;
}

std::vector<std::string> lang_names() {
  std::vector<std::string> names;
  for (const Language& language : languages()) names.emplace_back(language.name);
  for (const MachineKind& machine : machines()) names.emplace_back(machine.name);
  return names;
}

}  // namespace pauta::lab
