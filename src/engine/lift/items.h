// The values on the machine's stack while it is lifted. Besides its IR value, each remembers
// whether it is `address of a variable + index * scale + constant`, which becomes an address mode
// and tells which variable an access is meant for.
#pragma once

#include <vector>

#include "engine/lift/lifting.h"
#include "engine/lift/writer.h"

namespace pauta::engine {

// The base of a region: zero for the globals, else a frame's address.
struct Base {
  RegionId region = no_region;
  // The frame's address, for a frame other than the function's own.
  Value link;
};

struct Item {
  // None for an address without an index that nothing has needed as a number yet.
  Value value;
  Width width = Width::integer;
  // It is 1 or 0.
  bool is_truth = false;

  Base base;
  // The first offset that was added to the base, which is taken to be the variable's.
  std::optional<int> anchor;
  Value index;
  int scale = 1;
  int constant = 0;
  // The instructions that computed it. If it is used as an address, the check on that covers their
  // overflow.
  std::vector<std::size_t> arithmetic;

  static Item of(Value value, Width width = Width::integer);
  static Item number(int constant) { return of(Value::constant(constant)); }
  static Item address(Base base, std::optional<int> offset);
  bool is_address() const { return base.region != no_region; }
};

// Operations on items.
class Items {
 public:
  Items(Lifting& lifting, Writer& writer) : lifting_(lifting), writer_(writer) {}

  // The item as an operand. If it is an address, its variable can from now on be reached through
  // a pointer.
  Value use(const Item& item);
  // The number that an address is, without letting it escape.
  Value number_of(const Item& item);

  // add, sub, mul, div or mod, on integers or reals, as the machine does it.
  Item arithmetic(Op op, const Item& a, const Item& b);
  Item compare(Cond cond, const Item& a, const Item& b);
  // `op` is both or either.
  Item logic(Op op, const Item& a, const Item& b);
  Item convert(Op op, const Item& a, Width to);

  // Arithmetic on an index, whose overflow is not the program's fault to report.
  Value index_arithmetic(Op op, Value a, Value b);

 private:
  Item plain_arithmetic(Op op, Value a, Value b, Width width);
  std::optional<Item> sum(const Item& a, const Item& b);
  std::optional<Item> product(const Item& a, const Item& factor);

  Lifting& lifting_;
  Writer& writer_;
};

}  // namespace pauta::engine
