#include "lab/debug/inspector.h"

#include <fmt/core.h>

#include <algorithm>

#include "machine/mapl/reals.h"
#include "support/real_bits.h"
#include "support/text.h"

namespace pauta::lab {

std::optional<Reference> Inspector::find(std::string_view name) const {
  const std::vector<Frame> frames = machine_.frames();
  std::vector<std::optional<std::size_t>> search_order;
  for (std::optional<std::size_t> frame = frame_; frame && *frame < frames.size();
       frame = enclosing_frame(frames, *frame)) {
    search_order.push_back(frame);
  }
  search_order.emplace_back();
  for (std::size_t frame = frame_ + 1; frame < frames.size(); ++frame)
    search_order.emplace_back(frame);

  for (const std::optional<std::size_t> frame : search_order) {
    const std::vector<Reference> variables = variables_of(frames, frame);
    const auto named =
        std::find_if(variables.rbegin(), variables.rend(),
                     [&](const Reference& each) { return each.variable->name == name; });
    if (named != variables.rend()) return *named;
  }
  return std::nullopt;
}

// The frame that a nested routine's static link points at.
std::optional<std::size_t> Inspector::enclosing_frame(const std::vector<Frame>& frames,
                                                      std::size_t frame) const {
  const Routine* routine = program_.symbols.routine_at(frames[frame].at);
  if (routine == nullptr || !routine->parent) return std::nullopt;
  const std::optional<Cell> link = machine_.read(frames[frame].base, 1);
  for (std::size_t outer = frame + 1; link && outer < frames.size(); ++outer) {
    if (frames[outer].base == link->bits) return outer;
  }
  return std::nullopt;
}

std::vector<Reference> Inspector::variables_of(const std::vector<Frame>& frames,
                                               std::optional<std::size_t> frame) const {
  std::vector<Reference> found;
  const auto add = [&](const std::vector<Variable>& variables, const Routine* routine,
                       CodeAddress at) {
    for (const Variable& variable : variables) {
      if (!variable.scope.contains(at)) continue;
      found.push_back(
          {&variable, routine, frame ? machine_.depth() - *frame : 0, 0, variable.type});
    }
  };
  if (!frame) {
    add(program_.symbols.globals, nullptr, frames.empty() ? 0 : frames.back().at);
  } else if (const Routine* routine = program_.symbols.routine_at(frames[*frame].at)) {
    add(routine->parameters, routine, frames[*frame].at);
    add(routine->locals, routine, frames[*frame].at);
  }
  return found;
}

bool Inspector::is_simple(const Reference& reference) const {
  const DataType::Kind kind = type_of(reference).kind;
  return kind != DataType::Kind::array && kind != DataType::Kind::record;
}

Reference Inspector::element_of(const Reference& array, int index) const {
  Reference element = array;
  element.type = type_of(array).element;
  const std::int64_t offset = array.offset + std::int64_t{index} * type_of(element).size;
  element.offset = static_cast<int>(std::clamp<std::int64_t>(offset, -(1 << 28), 1 << 28));
  return element;
}

std::vector<Member> Inspector::members_of(const Reference& reference, std::size_t most) const {
  const DataType& type = type_of(reference);
  std::vector<Member> members;
  for (std::size_t i = 0; i < std::min(most, type.fields.size()); ++i) {
    Member& field = members.emplace_back(Member{"." + type.fields[i].name, reference});
    field.reference.offset += type.fields[i].offset;
    field.reference.type = type.fields[i].type;
  }
  for (int index = 0; type.kind == DataType::Kind::array && members.size() < most; ++index) {
    const Reference element = element_of(reference, index);
    if (type.length > 0 && index == type.length) break;
    if (type.length == 0) {
      const std::optional<DataAddress> address = address_of(element);
      const auto cell = address && reference.variable->by_reference
                            ? machine_.read(*address, type_of(element).size)
                            : std::nullopt;
      if (!cell || !cell->set) break;
    }
    members.push_back({fmt::format("[{}]", index), element});
  }
  return members;
}

std::optional<DataAddress> Inspector::address_of(const Reference& reference) const {
  std::optional<std::size_t> frame;
  if (reference.routine != nullptr) {
    if (machine_.depth() < reference.depth) return std::nullopt;
    frame = machine_.depth() - reference.depth;
  }
  const std::optional<DataAddress> start = machine_.locate(*reference.variable, frame);
  return start ? std::optional(*start + reference.offset) : std::nullopt;
}

bool Inspector::is_alive(const Reference& reference) const {
  if (machine_.depth() < reference.depth) return false;
  const std::vector<Frame> frames = machine_.frames();
  const std::size_t frame = machine_.depth() - reference.depth;
  if (frame >= frames.size()) return reference.routine == nullptr;
  const CodeAddress at = frames[frame].at;
  return reference.variable->scope.contains(at) &&
         (reference.routine == nullptr || program_.symbols.routine_at(at) == reference.routine);
}

void Inspector::read(const Reference& reference, std::vector<Cell>& cells) const {
  // No machine's memory holds more, whatever a directive claims.
  constexpr std::size_t most_cells = 32768;
  if (is_simple(reference)) {
    const std::optional<DataAddress> address = address_of(reference);
    cells.push_back(address ? machine_.read(*address, type_of(reference).size).value_or(Cell{})
                            : Cell{});
  } else if (type_of(reference).size > 0 || reference.variable->by_reference) {
    for (const Member& member : members_of(reference, most_cells)) {
      if (cells.size() < most_cells) read(member.reference, cells);
    }
  }
}

std::string Inspector::text_of(const Reference& reference) const {
  std::string text;
  append_text(reference, text);
  return text;
}

void Inspector::append_text(const Reference& reference, std::string& text) const {
  constexpr std::size_t longest = 1000;
  const DataType& type = type_of(reference);
  if (is_simple(reference)) {
    const std::optional<DataAddress> address = address_of(reference);
    text += lab::text_of(address ? machine_.read(*address, type.size) : std::nullopt, type.kind);
    return;
  }
  const bool is_array = type.kind == DataType::Kind::array;
  text += is_array ? '[' : '{';
  const std::vector<Member> members = members_of(reference, longest);
  for (const Member& member : members) {
    if (&member != members.data()) text += ", ";
    if (text.size() > longest) {
      text += "...";
      break;
    }
    if (!is_array) text += member.selector.substr(1) + " = ";
    append_text(member.reference, text);
  }
  text += is_array ? ']' : '}';
}

std::string text_of(const std::optional<Cell>& cell, DataType::Kind kind) {
  if (!cell || !cell->set) return "unset";
  const std::int64_t bits = cell->bits;
  if (kind == DataType::Kind::real) return mapl::format_real(real_of(*cell));
  if (kind == DataType::Kind::boolean && (bits == 0 || bits == 1))
    return bits == 1 ? "true" : "false";
  if (kind == DataType::Kind::closure) return "a routine";
  if (kind != DataType::Kind::character) return std::to_string(bits);
  if (bits == '\n' || bits == '\t') return bits == '\n' ? "'\\n'" : "'\\t'";
  if (bits < ' ' || (bits >= 0x7F && bits <= 0xA0) || bits > 0xFF)
    return fmt::format("'\\{}'", bits);
  std::string quoted = "'";
  append_character(quoted, static_cast<char32_t>(bits));
  return quoted + "'";
}

float real_of(const Cell& cell) { return pauta::real_of(static_cast<std::int32_t>(cell.bits)); }

}  // namespace pauta::lab
