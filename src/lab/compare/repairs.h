// The changes that can be made to another compiler's code, each of which puts something of ours in
// the place of something of theirs, and the program that any choice of them makes.
#pragma once

#include <map>
#include <memory>
#include <vector>

#include "lab/compare/alignment.h"

namespace pauta::lab {

using Indices = std::vector<std::size_t>;

struct Repair {
  enum class Kind {
    layout,      // a region's variables go where we have them
    variable,    // a variable goes back among the others of its region
    directives,  // their directives of one kind are taken out
    code,        // a use of a template gets our instructions
  };

  Kind kind = Kind::code;
  Indices rows;
  OriginId use = no_origin;
  Region region;
  const Variable* variable = nullptr;
  std::string_view directive;
};

// With every repair made, the program is ours; with none, it is theirs.
class Repairs {
 public:
  // Which repairs are made. A repair of code leaves alone any of its rows that are `spared`.
  struct Choice {
    std::vector<bool> made;
    Indices spared;
  };

  explicit Repairs(const Alignment& alignment);
  Repairs(const Repairs&) = delete;
  Repairs& operator=(const Repairs&) = delete;

  const std::vector<Repair>& all() const { return all_; }
  const Repair& operator[](std::size_t index) const { return all_[index]; }
  const Homes& homes() const { return homes_; }

  // Text for the machine's reader. It is nothing if an instruction that doesn't load is left in,
  // and `broken` is then that one.
  std::optional<std::string> program_with(const Choice& choice, CodeAddress& broken) const;

 private:
  // Whose instruction a row gives.
  enum class Use { theirs, ours_adapted, ours_as_it_is };

  void find_code_repairs();
  void find_layout_repairs();
  void find_homes();
  void pair_targets();
  std::vector<Use> uses_of_rows(const Choice& choice, Splice& splice) const;
  std::optional<int> offset_for(const Row& row, Use use, const Choice& choice) const;
  // The first rows that a jump of ours or of theirs would run, of our instructions and of theirs.
  std::pair<std::size_t, std::size_t> landing(std::optional<CodeAddress> our,
                                              std::optional<CodeAddress> their) const;

  const Alignment& alignment_;
  std::vector<Repair> all_;
  std::map<Region, std::size_t> layout_repairs_;
  std::map<const Variable*, std::size_t> variable_repairs_;
  Homes homes_;
  std::unique_ptr<Splicer> splicer_;
  // The targets of jumps that agree, in both directions.
  std::map<CodeAddress, CodeAddress> their_targets_, our_targets_;
  std::vector<bool> is_our_target_;
};

}  // namespace pauta::lab
