// What lifting knows about one part of memory, the globals or a function's frame: where its
// variables lie, and which cells must stay in memory rather than become registers.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "engine/ir/ir.h"
#include "machine/common/symbols.h"

namespace pauta::engine {

inline constexpr Range nowhere{0, -1};

// A place for one value. In a frame, the offset is from its base.
struct Cell {
  int offset = 0;
  Width width = Width::integer;
};

// A variable, declared or guessed.
struct Object {
  Range extent;
  CodeRange scope;
};

class Region {
 public:
  // The offsets that code may name. A frame's links lie between the two.
  Range parameters = nowhere;
  Range locals = nowhere;
  std::vector<Object> objects;
  // The objects are the compiler's own, not guesses.
  bool objects_are_certain = false;
  // Below this offset the cells belong to the region throughout the run, so pointers to them can
  // be checked against a table.
  int lasts_below = INT32_MIN;

  void declare(const std::vector<Variable>& variables, const Symbols& symbols);
  // Guesses that an object begins at each of `starts`, and ends where the next begins.
  void guess_objects(std::vector<int> starts);

  bool holds(Range extent) const { return parameters.contains(extent) || locals.contains(extent); }
  // The parameters or the locals, whichever takes in the offset.
  Range part_at(int offset) const;
  // How far an index can be expected to reach from the address `anchor`, taken at `at`.
  Range object_at(int anchor, CodeAddress at) const;
  // How far a pointer made from that address may go unnoticed.
  Range reach_of_pointer(int anchor, CodeAddress at) const;

  // An index or a pointer can reach it.
  void pin(Range extent);
  bool is_pinned(Range extent) const;
  // Code names it. Cells that overlap without being the same are pinned.
  void use(Range cell);
  // Another function names it.
  void share(Range cell);
  bool is_in_memory(Range cell) const;
  // It is named, but only directly, and lasts.
  bool is_unaliased(Range cell) const { return cell.high < lasts_below && !is_pinned(cell); }
  std::vector<Range> unaliased_cells() const;
  // One past the last cell that is named.
  int end_of_cells() const { return cells_.empty() ? 0 : cells_.rbegin()->second.high + 1; }

  // Whether a cell has had to move to memory since this was last asked, which makes the code that
  // was lifted before wrong.
  bool take_news() { return std::exchange(news_, false); }

 private:
  struct Use {
    int high;
    bool shared;
  };

  // Both by their first offset. Pinned ranges don't overlap.
  std::map<int, int> pinned_;
  std::map<int, Use> cells_;
  bool news_ = false;
};

}  // namespace pauta::engine
