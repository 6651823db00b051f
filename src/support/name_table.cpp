#include "support/name_table.h"

#include <utility>

namespace pauta {
namespace {

// FNV-1a, with the high bits folded into the low ones that choose the slot. The last character is
// only added, so that names that are numbered in order lie near each other.
std::uint32_t hash_of_name(std::string_view text) {
  std::uint32_t hash = 2166136261U;
  for (std::size_t at = 0; at + 1 < text.size(); ++at)
    hash = (hash ^ static_cast<unsigned char>(text[at])) * 16777619U;
  return (hash ^ (hash >> 15)) + (text.empty() ? 0U : static_cast<unsigned char>(text.back()));
}

}  // namespace

NameId NameTable::intern(std::string_view text) {
  const std::uint32_t hash = hash_of_name(text);
  Slot& slot = slots_[slot_for(text, hash)];
  if (slot.name != vacant) return slot.name;
  const auto name = static_cast<NameId>(texts_.size());
  slot = {name, hash};
  texts_.push_back(text);
  if (texts_.size() * 2 > slots_.size()) grow();
  return name;
}

std::optional<NameId> NameTable::find(std::string_view text) const {
  const NameId name = slots_[slot_for(text, hash_of_name(text))].name;
  return name != vacant ? std::optional(name) : std::nullopt;
}

// The steps grow, so that a run of neighbours is soon left behind.
std::size_t NameTable::slot_for(std::string_view text, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask, step = 1;; at = (at + step++) & mask) {
    const Slot& slot = slots_[at];
    if (slot.name == vacant || (slot.hash == hash && texts_[slot.name] == text)) return at;
  }
}

void NameTable::grow() {
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(slots_.size() * 2));
  for (const Slot& slot : old) {
    if (slot.name != vacant) slots_[slot_for(texts_[slot.name], slot.hash)] = slot;
  }
}

}  // namespace pauta
