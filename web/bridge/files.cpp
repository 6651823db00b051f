#include "bridge/files.h"

#include "support/text.h"

namespace pauta::web {
namespace {

// A text in another term's spelling belongs to that term's course.
std::string lang_of(const lab::Loaded& loaded, const Diagnostics& diagnostics) {
  constexpr std::string_view flag = "--course ";
  for (const Diagnostic& each : diagnostics.all()) {
    if (each.needs.starts_with(flag)) return each.needs.substr(flag.size());
  }
  return std::string(loaded.language != nullptr ? loaded.language->name : loaded.machine->name);
}

}  // namespace

Json open_file(const std::string& name, std::string_view characters) {
  std::string bytes;
  while (!characters.empty()) bytes += static_cast<char>(take_character(characters));
  Diagnostics diagnostics;
  const lab::Loaded loaded = lab::load(name, bytes, {}, diagnostics);
  const std::string_view text = diagnostics.source().text();
  const bool is_text = !text.empty() && text.find('\0') == std::string_view::npos;
  if (!loaded.program && !is_text) return {{"refusal", diagnostics.all().front().message}};
  Json answer = {{"text", text}};
  if (loaded.machine != nullptr) answer["lang"] = lang_of(loaded, diagnostics);
  return answer;
}

Json recognise(const Work& work) {
  Diagnostics diagnostics;
  const lab::Loaded own = load(work, diagnostics);
  if (own.program) return work.lang;
  diagnostics = {};
  const lab::Loaded told = lab::load("program", work.text, {}, diagnostics);
  if (told.machine == nullptr) return work.lang;
  const std::string lang = lang_of(told, diagnostics);
  // The user's own form of the language stays, even if the text has errors in it.
  return own.language != nullptr && own.language->name == lang ? work.lang : lang;
}

Json object_file(const Work& work, std::string_view format) {
  Diagnostics diagnostics;
  const lab::Loaded loaded = load(work, diagnostics);
  if (!loaded.program) return nullptr;
  CodeOptions options = loaded.course.code;
  options.tam_format = find_tam_format(format);
  std::string characters;
  for (const char byte : loaded.program->object_file(options)) {
    append_character(characters, static_cast<unsigned char>(byte));
  }
  return characters;
}

}  // namespace pauta::web
