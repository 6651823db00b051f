#include "bridge/files.h"

#include "support/text.h"

namespace pauta::web {

Json open_file(const std::string& name, std::string_view characters) {
  std::string bytes;
  while (!characters.empty()) bytes += static_cast<char>(take_character(characters));
  Diagnostics diagnostics;
  const lab::Loaded loaded = lab::load(name, bytes, {}, diagnostics);
  const std::string_view text = diagnostics.source().text();
  const bool is_text = !text.empty() && text.find('\0') == std::string_view::npos;
  if (!loaded.program && !is_text) return {{"refusal", diagnostics.all().front().message}};
  Json answer = {{"text", text}};
  if (loaded.machine != nullptr) {
    answer["lang"] = loaded.language != nullptr ? loaded.language->name : loaded.machine->name;
  }
  return answer;
}

Json object_file(const Work& work, const ObjectOptions& options) {
  Diagnostics diagnostics;
  const lab::Loaded loaded = load(work, diagnostics);
  if (!loaded.program) return nullptr;
  std::string characters;
  for (const char byte : loaded.program->object_file(options)) {
    append_character(characters, static_cast<unsigned char>(byte));
  }
  return characters;
}

}  // namespace pauta::web
