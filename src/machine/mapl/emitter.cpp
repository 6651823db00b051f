#include "machine/mapl/emitter.h"

#include "machine/mapl/listing.h"

namespace pauta::mapl {

Label Emitter::new_label(std::string name) {
  program_.labels.push_back({std::move(name)});
  return static_cast<Label>(program_.labels.size() - 1);
}

void Emitter::place(Label label) {
  LabelInfo& placed = program_.labels[static_cast<std::size_t>(label)];
  placed.address = here();
  program_.annotations.text += placed.name;
  annotate(":");
}

void Emitter::annotate(std::string_view line) {
  auto& [text, pieces] = program_.annotations;
  text += line;
  text += '\n';
  if (pieces.empty() || pieces.back().before != here()) pieces.push_back({here(), 0});
  pieces.back().end = static_cast<std::uint32_t>(text.size());
}

void Emitter::annotate(std::string_view directive, int number) {
  append_number(program_.annotations.text += directive, number);
  annotate("");
}

void Emitter::annotate_start(std::string_view line) {
  auto& [text, pieces] = program_.annotations;
  if (pieces.empty() || pieces.front().before != 0) pieces.insert(pieces.begin(), {0, 0});
  text.insert(pieces.front().end, std::string(line) + '\n');
  for (Annotations::Piece& piece : pieces) piece.end += static_cast<std::uint32_t>(line.size() + 1);
}

}  // namespace pauta::mapl
