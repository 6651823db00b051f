// The monitor's view of the frames and their variables, which its messages and the debugger share.
#include <algorithm>

#include "machine/x86/monitor.h"

namespace pauta::x86 {
namespace {

// A register of the activation at `level`.
DataAddress address_of_register(Register r, std::size_t level) {
  return -1 - static_cast<DataAddress>(level * register_count + static_cast<std::size_t>(r));
}

}  // namespace

std::vector<RegisterValue> Monitor::registers() const {
  std::vector<RegisterValue> all;
  for (std::size_t number = 0; number < register_count; ++number) {
    const auto r = static_cast<Register>(number);
    all.push_back(
        {name_of(r), static_cast<std::int64_t>(processor_[r]), (registers_[r].tainted & 1) == 0});
  }
  return all;
}

CodeAddress Monitor::position(std::size_t level) const {
  return level == depth() ? processor_.next() : activations_[level + 1].call;
}

std::vector<Frame> Monitor::frames() const {
  std::vector<Frame> all;
  for (std::size_t level = activations_.size(); level-- > 0;) {
    all.push_back({position(level), static_cast<DataAddress>(base(level))});
  }
  return all;
}

std::vector<Slot> Monitor::slots(std::size_t frame) const {
  constexpr std::size_t most = 256;
  if (frame > depth()) return {};
  const std::size_t level = depth() - frame;
  const Address link = activations_[level].link;
  const Address lowest = frame == 0 ? lowest_ : activations_[level + 1].link + 8;
  std::vector<Slot> found{{Slot::Role::link, "return address", static_cast<DataAddress>(link), 8,
                           DataType::Kind::address}};
  for (Address address = link - 4; address >= lowest && found.size() < most; address -= 4) {
    const ShadowByte* byte = memory_.find(address, 4);
    if (byte == nullptr) break;
    if (byte->writer == nobody || variable_covering(address).first != nullptr) continue;
    if (byte->taint.kind == Taint::Kind::callers) {
      address -= 4;
      found.push_back({Slot::Role::link, "saved " + name_of(byte->taint.of),
                       static_cast<DataAddress>(address), 8, DataType::Kind::address});
    } else {
      found.push_back({Slot::Role::local, "", static_cast<DataAddress>(address), 4});
    }
  }
  std::reverse(found.begin(), found.end());
  return found;
}

std::optional<DataAddress> Monitor::locate(const Variable& variable,
                                           std::optional<std::size_t> frame) const {
  if (!frame || *frame > depth()) return std::nullopt;
  const std::size_t level = depth() - *frame;
  if (variable.home_register.empty())
    return static_cast<DataAddress>(base(level)) + variable.offset;
  const std::optional<Operand> home = find_register(variable.home_register.substr(1));
  const std::optional<DataAddress> address =
      home ? locate_register(home->base, level) : std::nullopt;
  if (!address || !variable.by_reference) return address;
  const std::optional<Cell> pointer = read(*address, 8);
  return pointer ? std::optional(pointer->bits) : std::nullopt;
}

// While a caller waits, its parameters are in the slots that it is about to restore them from.
std::optional<DataAddress> Monitor::locate_register(Register r, std::size_t level) const {
  const bool is_kept =
      std::find(std::begin(callee_saved), std::end(callee_saved), r) != std::end(callee_saved);
  if (level == depth() || is_kept) return address_of_register(r, level);
  for (CodeAddress at = position(level) + 1; at < program_->size(); ++at) {
    const Instruction& restore = program_->code[at];
    if (restore.op != Op::mov || restore.source.base != Register::rbp) break;
    if (restore.target.is(r)) return static_cast<DataAddress>(base(level)) + restore.source.value;
  }
  return std::nullopt;
}

std::optional<Cell> Monitor::read(DataAddress address, int size) const {
  if (size < 1 || size > 8) return std::nullopt;
  std::uint64_t bits = 0;
  Shadow shadow;
  if (address >= 0) {
    const auto count = static_cast<std::size_t>(size);
    const std::uint8_t* bytes = processor_.memory().find(static_cast<Address>(address), count);
    const ShadowByte* known = memory_.find(static_cast<Address>(address), count);
    if (bytes == nullptr || known == nullptr) {
      return is_in_stack(static_cast<Address>(address)) ? std::optional(Cell{}) : std::nullopt;
    }
    bits = little_endian(bytes, size);
    shadow = {known->taint, static_cast<std::uint8_t>(known->taint.kind == Taint::Kind::unset),
              known->writer};
  } else {
    const auto number = static_cast<std::uint64_t>(-(address + 1));
    if (number / register_count > depth()) return std::nullopt;
    const auto level = static_cast<std::size_t>(number / register_count);
    const auto r = static_cast<Register>(number % register_count);
    bits = processor_[r];
    shadow = registers_[r];
    for (std::size_t i = 0; i < std::size(callee_saved) && level < depth(); ++i) {
      if (callee_saved[i] != r) continue;
      bits = activations_[level + 1].values[i];
      shadow = activations_[level + 1].shadows[i];
    }
  }
  return Cell{sign_extended(bits, size), (shadow.tainted & 1) == 0,
              shadow.writer == nobody ? std::nullopt : std::optional(shadow.writer)};
}

std::pair<const Variable*, int> Monitor::variable_covering(Address address) const {
  const auto inner =
      std::partition_point(activations_.begin(), activations_.end(),
                           [&](const Activation& each) { return each.link > address; });
  if (inner == activations_.begin() || !is_in_stack(address)) return {};
  const auto level = static_cast<std::size_t>(inner - activations_.begin()) - 1;
  const Routine* function = program_->symbols.routine_at(position(level));
  if (function == nullptr) return {};
  const auto offset = static_cast<int>(address - base(level));
  for (const Variable& local : function->locals) {
    const int size = program_->symbols.types[local.type].size;
    if (local.home_register.empty() && offset >= local.offset && offset < local.offset + size) {
      return {&local, offset};
    }
  }
  return {};
}

}  // namespace pauta::x86
