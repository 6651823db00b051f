// Gives each distinct name of a program a small number, so that every later phase compares and
// looks up names by index.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace pauta::oviedo {

using NameId = std::uint32_t;

class Names {
 public:
  // `text` must outlive the table.
  NameId intern(std::string_view text);
  bool contains(std::string_view text) const;
  std::string_view operator[](NameId name) const { return entries_[name].text; }
  std::size_t size() const { return entries_.size(); }

  // A name in text that a syntax error made the parser skip may have been defined there, so
  // nobody should call it undefined.
  void doubt(NameId name) { entries_[name].doubtful = true; }
  bool is_doubtful(NameId name) const { return entries_[name].doubtful; }

 private:
  struct Entry {
    std::string_view text;
    std::uint32_t hash = 0;
    bool doubtful = false;
  };
  static constexpr NameId vacant = UINT32_MAX;

  std::size_t slot_for(std::string_view text, std::uint32_t hash) const;
  void grow();

  std::vector<Entry> entries_;
  // Open addressing; the size is a power of two.
  std::vector<NameId> slots_ = std::vector<NameId>(256, vacant);
};

}  // namespace pauta::oviedo
