// The monitor's view of the frames and their variables, which its messages and the debugger share.
#include <utility>

#include "machine/tam/monitor.h"

namespace pauta::tam {

std::vector<RegisterValue> Monitor::registers() const {
  return {{"CP", state().cp}, {"ST", state().st}, {"LB", state().lb}, {"HT", state().ht}};
}

std::vector<Frame> Monitor::frames() const {
  std::vector<Frame> all;
  CodeAddress at = state().cp;
  const auto& activations = shadow_.activations();
  for (auto activation = activations.rbegin(); activation != activations.rend(); ++activation) {
    all.push_back({std::exchange(at, activation->call), activation->base});
  }
  all.push_back({at, 0});
  return all;
}

std::vector<Slot> Monitor::slots(std::size_t frame) const {
  const std::vector<Frame> all = frames();
  if (frame >= all.size()) return {};
  const DataAddress end = frame == 0 ? state().st : all[frame - 1].base;
  std::vector<Slot> found;
  for (DataAddress address = all[frame].base; address < end; ++address) {
    const ShadowWord& word = shadow_[address];
    const auto kind = word.content.kind == Content::Kind::address ? DataType::Kind::address
                                                                  : DataType::Kind::integer;
    if (word.role == ShadowWord::Role::link) {
      found.push_back(
          {Slot::Role::link, std::string(link_names[address - word.block]), address, 1, kind});
    } else if (!owner_of(address, all[frame]) &&
               (frame == 0 || !owner_of(address, all[frame - 1]))) {
      const bool is_variable = word.role == ShadowWord::Role::variable;
      found.push_back(
          {is_variable ? Slot::Role::local : Slot::Role::operand, "", address, 1, kind});
    }
  }
  return found;
}

std::optional<DataAddress> Monitor::locate(const Variable& variable,
                                           std::optional<std::size_t> frame) const {
  if (frame && *frame > depth()) return std::nullopt;
  const bool in_routine = frame && *frame < depth();
  const DataAddress base = in_routine ? shadow_.activations()[depth() - 1 - *frame].base : 0;
  const DataAddress address = base + variable.offset;
  if (!state().holds(address, 1)) return std::nullopt;
  return variable.by_reference ? state().at(address) : address;
}

std::optional<Cell> Monitor::read(DataAddress address, int) const {
  if (!state().holds(address, 1)) return std::nullopt;
  const ShadowWord& word = shadow_[address];
  const bool written = word.writer != nobody;
  return Cell{state().at(address), written && word.content.kind != Content::Kind::unset,
              written ? std::optional(word.writer) : std::nullopt};
}

std::optional<Monitor::Owner> Monitor::owner_of(std::int64_t address, const Frame& frame) const {
  const Symbols& symbols = program_->symbols;
  const auto offset = static_cast<int>(address - frame.base);
  const Routine* routine = symbols.routine_at(frame.at);
  const std::vector<Variable>& variables = routine == nullptr ? symbols.globals
                                           : offset < 0       ? routine->parameters
                                                              : routine->locals;
  for (const Variable& variable : variables) {
    const int size = variable.by_reference ? 1 : symbols.types[variable.type].size;
    if (variable.scope.contains(frame.at) && offset >= variable.offset &&
        offset - variable.offset < size) {
      return Owner{&variable, offset};
    }
  }
  return std::nullopt;
}

std::optional<Monitor::Owner> Monitor::owner_of(std::int64_t address) const {
  for (const Frame& frame : frames()) {
    if (const std::optional<Owner> owner = owner_of(address, frame)) return owner;
  }
  return std::nullopt;
}

}  // namespace pauta::tam
