#include "lang/oviedo/names.h"

namespace pauta::oviedo {
namespace {

// FNV-1a, with the high bits folded into the low ones that choose the slot.
std::uint32_t hash_of(std::string_view text) {
  std::uint32_t hash = 2166136261U;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 16777619U;
  return hash ^ (hash >> 15);
}

}  // namespace

NameId Names::intern(std::string_view text) {
  const std::uint32_t hash = hash_of(text);
  NameId& slot = slots_[slot_for(text, hash)];
  if (slot != vacant) return slot;
  const auto name = static_cast<NameId>(entries_.size());
  slot = name;
  entries_.push_back({text, hash});
  if (entries_.size() * 2 > slots_.size()) grow();
  return name;
}

bool Names::contains(std::string_view text) const {
  return slots_[slot_for(text, hash_of(text))] != vacant;
}

std::size_t Names::slot_for(std::string_view text, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    const NameId name = slots_[at];
    if (name == vacant || (entries_[name].hash == hash && entries_[name].text == text)) return at;
  }
}

void Names::grow() {
  slots_.assign(slots_.size() * 4, vacant);
  for (NameId name = 0; name < entries_.size(); ++name) {
    slots_[slot_for(entries_[name].text, entries_[name].hash)] = name;
  }
}

}  // namespace pauta::oviedo
