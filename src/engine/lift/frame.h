// One function's frame while it is lifted. Each cell, variable and operand alike, has a home in a
// register or in memory. A pushed value goes to its home only if it must outlive its block, or if
// other code could look for it there.
#pragma once

#include <map>
#include <optional>

#include "engine/lift/items.h"

namespace pauta::engine {

// Memory that an address has been resolved to, and checked for.
struct Location {
  // If it is named directly; otherwise `access` says how to get there.
  std::optional<Base> direct;
  // A load, all but its width.
  Instr access{Op::load};
};

class Frame {
 public:
  Frame(Lifting& lifting, Writer& writer, Items& items, RegionId own)
      : lifting_(lifting), writer_(writer), items_(items), own_(own) {}

  // The operand stack. Its height is in units, from the frame's base.
  int height() const { return height_; }
  void push(Item item);
  Item pop(Width width);
  // Grows the stack without writing to it, or shrinks it.
  void resize(int height);
  // The offsets of the top `units` of the stack.
  Range top(int units) const;
  // The pushed values that make up the top `units`, from the lowest offset; none if there are gaps.
  std::vector<Cell> cells_on_top(int units) const;

  // Resolves `address`, for an access of `units`.
  Location locate(const Item& address, int units);
  Item load(const Location& location, int offset, Width width);
  void store(const Location& location, int offset, const Item& item);
  // Makes sure that the values are in memory, and returns their address, for a service.
  Value expose(const Location& location, int units);
  Value expose(Range own_offsets);

  // Takes the parameters, and begins the function's code.
  void enter(const Convention& convention);
  // `offset` is the callee's base; its arguments are on top of the stack. Returns the results.
  std::vector<Item> call(FunctionId callee, const Convention& convention, int offset,
                         std::optional<Item> static_link = {});
  Value service(std::uint32_t index, std::vector<Value> arguments, std::optional<Type> result = {});

  // Ends the block with a jump, branch, ret or stop.
  void close(Instr last);
  void begin(BlockId block, int height);
  Function finish();

 private:
  Range extent_of(Cell cell) const;
  Region& region() { return lifting_.regions[own_]; }
  Location locate_indexed(const Item& address, int units);
  Location locate_pointer(const Item& address, int units);
  void leave_to_check(const std::vector<std::size_t>& arithmetic);
  Instr direct_access(const Base& base, Cell cell);
  Instr access_to(const Location& location, Cell cell);

  Item read(Cell cell);
  Item read_home(Cell cell);
  void write_home(Cell cell, const Item& item);
  std::optional<Reg> register_of(Cell cell);
  // Sends the pushed values that overlap `extent` to their homes; if `only_memory`, only those
  // whose home is in memory.
  void flush(Range extent, bool only_memory = false);
  void before_call();

  Lifting& lifting_;
  Writer& writer_;
  Items& items_;
  RegionId own_;
  int height_ = 0;
  // By offset.
  std::map<int, Item> pushed_;
  std::map<std::pair<int, Width>, Reg> registers_;
};

}  // namespace pauta::engine
