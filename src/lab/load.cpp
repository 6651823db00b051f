#include "lab/load.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/limits.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

// The language or machine that scores highest, if any scores at all.
template <class Score>
Loaded best_by(Score score) {
  Loaded best;
  int highest = 0;
  for (const Language& language : languages()) {
    if (const int points = score(language); points > highest) {
      highest = points;
      best = {&language, find_machine(language.machine)};
    }
  }
  for (const MachineKind& machine : machines()) {
    if (const int points = score(machine); points > highest) {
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

Loaded load_text(Loaded loaded, const Source& source, const CompileOptions& options,
                 Diagnostics& diagnostics) {
  if (is_blank(source.text())) {
    diagnostics.error("empty-file"_code, {}, "the file is empty",
                      "save the program first; if a compiler wrote this file, it failed");
    return loaded;
  }
  if (loaded.machine == nullptr) {
    loaded = best_by([&](const auto& kind) { return kind.resemblance(source); });
  }
  if (loaded.language != nullptr) {
    loaded.program = loaded.language->compile(source, options, diagnostics);
  } else if (loaded.machine != nullptr) {
    loaded.program = loaded.machine->read_text(source, diagnostics);
  } else {
    diagnostics.error("unknown-language"_code, {}, "cannot tell which language this text is in",
                      fmt::format("name it with --lang {}", join(lang_names(), "|")));
  }
  return loaded;
}

}  // namespace

Loaded load(const std::string& name, std::string_view bytes, const LoadOptions& options,
            Diagnostics& diagnostics) {
  if (bytes.size() > limits::file_bytes) {
    diagnostics.set_source(Source(name, ""));
    diagnostics.limit(
        "file-limit"_code, {},
        fmt::format("the file is larger than the limit of {} MiB", limits::file_bytes >> 20));
    return {};
  }
  const Source source(name, bytes);
  diagnostics.set_source(source);
  Loaded loaded = by_option_or_extension(name, options.lang);
  const bool binary = is_binary(source);
  if (const MachineKind* machine = object_reader(loaded, bytes, binary)) {
    loaded = {nullptr, machine, machine->read_object(name, bytes, diagnostics)};
  } else if (binary) {
    diagnostics.error("binary-file"_code, {}, "this is a binary file, not a program's text",
                      "give pauta the source file, saved as plain text");
  } else {
    loaded = load_text(std::move(loaded), source, options.compile, diagnostics);
  }
  if (loaded.program) diagnostics.set_source(loaded.program->source);
  diagnostics.sort();
  return loaded;
}

std::vector<std::string> lang_names() {
  std::vector<std::string> names;
  for (const Language& language : languages()) names.emplace_back(language.name);
  for (const MachineKind& machine : machines()) names.emplace_back(machine.name);
  return names;
}

}  // namespace pauta::lab
