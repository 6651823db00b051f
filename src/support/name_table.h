// Numbers names from 0, in the order in which they first come. It is a flat hash table: a lookup
// touches one place in memory, where std::unordered_map's touches several, which makes a large file
// slower for each name than a small one.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace pauta {

using NameId = std::uint32_t;

class NameTable {
 public:
  // `text` must outlive the table.
  NameId intern(std::string_view text);
  std::optional<NameId> find(std::string_view text) const;
  bool contains(std::string_view text) const { return find(text).has_value(); }

  std::string_view operator[](NameId name) const { return texts_[name]; }
  std::size_t size() const { return texts_.size(); }

 private:
  static constexpr NameId vacant = UINT32_MAX;
  struct Slot {
    NameId name = vacant;
    std::uint32_t hash = 0;
  };

  std::size_t slot_for(std::string_view text, std::uint32_t hash) const;
  void grow();

  std::vector<std::string_view> texts_;
  // Open addressing; the size is a power of two.
  std::vector<Slot> slots_ = std::vector<Slot>(128);
};

}  // namespace pauta
