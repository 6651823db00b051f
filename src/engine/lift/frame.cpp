#include "engine/lift/frame.h"

#include <algorithm>

namespace pauta::engine {
namespace {

constexpr Range everywhere{INT32_MIN / 2, INT32_MAX / 2};

int floor_div(int a, int b) { return a / b - (a % b < 0 ? 1 : 0); }

}  // namespace

Range Frame::extent_of(Cell cell) const {
  return {cell.offset, cell.offset + lifting_.module.memory.units_of(cell.width) - 1};
}

Range Frame::top(int units) const {
  if (lifting_.module.memory.direction > 0) return {height_ - units, height_ - 1};
  return {-height_, -height_ + units - 1};
}

void Frame::push(Item item) {
  const int units = lifting_.module.memory.units_of(item.width);
  height_ += units;
  pushed_[top(units).low] = std::move(item);
}

Item Frame::pop(Width width) {
  const int units = lifting_.module.memory.units_of(width);
  Item item = read({top(units).low, width});
  resize(height_ - units);
  return item;
}

void Frame::resize(int height) {
  if (height < height_) {
    const Range dropped = top(height_ - height);
    for (auto item = pushed_.lower_bound(dropped.low);
         item != pushed_.end() && dropped.contains(extent_of({item->first, item->second.width}));) {
      item = pushed_.erase(item);
    }
    flush(dropped);
  }
  height_ = height;
}

std::vector<Cell> Frame::cells_on_top(int units) const {
  std::vector<Cell> cells;
  const Range wanted = top(units);
  for (int offset = wanted.low; offset <= wanted.high; offset = extent_of(cells.back()).high + 1) {
    const auto item = pushed_.find(offset);
    if (item == pushed_.end()) return {};
    cells.push_back({offset, item->second.width});
    if (!wanted.contains(extent_of(cells.back()))) return {};
  }
  return cells;
}

Item Frame::read(Cell cell) {
  const auto item = pushed_.find(cell.offset);
  if (item != pushed_.end() && item->second.width == cell.width) return item->second;
  flush(extent_of(cell));
  return read_home(cell);
}

Item Frame::read_home(Cell cell) {
  const Type type = type_of(cell.width);
  const std::optional<Reg> reg = register_of(cell);
  Instr instr = reg ? make_move(no_reg, Value::of(*reg), type) : direct_access({own_}, cell);
  return Item::of(writer_.compute(std::move(instr), type), cell.width);
}

void Frame::write_home(Cell cell, const Item& item) {
  const Value value = items_.use(item);
  if (const std::optional<Reg> reg = register_of(cell)) {
    writer_.emit(make_move(*reg, value, type_of(cell.width)));
    return;
  }
  Instr store = direct_access({own_}, cell);
  store.op = Op::store;
  store.b = value;
  writer_.emit(std::move(store));
}

std::optional<Reg> Frame::register_of(Cell cell) {
  // The passes take time in proportion to the registers that are live at once.
  constexpr std::size_t most_registers = 200;
  const Range extent = extent_of(cell);
  region().use(extent);
  const std::pair key{cell.offset, cell.width};
  if (registers_.size() == most_registers && !registers_.contains(key)) region().share(extent);
  if (region().is_in_memory(extent)) return std::nullopt;
  const auto [entry, added] = registers_.try_emplace(key);
  if (added) entry->second = writer_.function.new_register(type_of(cell.width));
  return entry->second;
}

Instr Frame::direct_access(const Base& base, Cell cell) {
  Instr access{Op::load, no_reg, base.link, {}, type_of(cell.width)};
  access.width = cell.width;
  access.offset = cell.offset;
  access.in_frame = base.region != global_region && base.link.is_none();
  access.unaliased = lifting_.regions[base.region].is_unaliased(extent_of(cell));
  if (base.link.is_none()) access.range = extent_of(cell);
  return access;
}

void Frame::flush(Range extent, bool only_memory) {
  auto item = pushed_.lower_bound(extent.low - bytes_of(Width::real));
  while (item != pushed_.end() && item->first <= extent.high) {
    const Cell cell{item->first, item->second.width};
    if (extent.overlaps(extent_of(cell)) &&
        (!only_memory || region().is_in_memory(extent_of(cell)))) {
      write_home(cell, item->second);
      item = pushed_.erase(item);
    } else {
      ++item;
    }
  }
}

Location Frame::locate(const Item& address, int units) {
  Item resolved = address;
  if (!address.is_address()) {
    if (!address.value.is_constant()) return locate_pointer(address, units);
    resolved = Item::address({global_region}, address.constant);
  }
  if (!resolved.index.is_none()) {
    return resolved.anchor ? locate_indexed(resolved, units) : locate_pointer(resolved, units);
  }
  const Range extent{resolved.constant, resolved.constant + units - 1};
  const Region& target = lifting_.regions[resolved.base.region];
  const bool is_above_top = resolved.base.region == own_ && target.locals.contains(extent) &&
                            !top(height_).contains(extent);
  Location location;
  if (!target.holds(extent) || is_above_top) {
    writer_.give_up();
    return location;
  }
  location.direct = resolved.base;
  location.access.offset = resolved.constant;
  return location;
}

Location Frame::locate_indexed(const Item& address, int units) {
  Region& target = lifting_.regions[address.base.region];
  const Range object = lifting_.options.cautious ? target.part_at(*address.anchor)
                                                 : target.object_at(*address.anchor, writer_.at());
  Instr check{Op::check_range, no_reg, address.index};
  check.range = overlap({}, {-floor_div(address.constant - object.low, address.scale),
                             floor_div(object.high - units + 1 - address.constant, address.scale)});
  Location location;
  if (object.is_empty() || check.range.is_empty()) {
    writer_.give_up();
    return location;
  }
  target.pin(object);
  if (address.base.region == own_) flush(object);
  leave_to_check(address.arithmetic);
  writer_.emit(std::move(check));

  Instr& access = location.access;
  access.offset = address.constant;
  if (address.base.link.is_none()) {
    access.in_frame = address.base.region != global_region;
    access.a = address.index;
    access.scale = address.scale;
    access.range = object;
  } else {
    const Value scaled =
        items_.index_arithmetic(Op::mul, address.index, Value::constant(address.scale));
    access.a = items_.index_arithmetic(Op::add, address.base.link, scaled);
  }
  return location;
}

Location Frame::locate_pointer(const Item& address, int units) {
  lifting_.module.has_pointers = true;
  Region& globals = lifting_.regions[global_region];
  if (lifting_.options.cautious) globals.pin(globals.locals);
  Location location;
  Instr& access = location.access;
  access.a = items_.use(address);
  // A field is checked from the start of its record, so that one check can serve several.
  if (!address.is_address() && address.scale == 1 && address.constant >= 0 &&
      address.constant + units <= Runtime::longest_reach && !lifting_.options.cautious) {
    access.a = address.index;
    access.offset = address.constant;
    leave_to_check(address.arithmetic);
  }
  // A sum that overflowed is no address, so it fails the check without a trap of its own.
  if (Instr* sum = writer_.recent_definition(access.a);
      sum != nullptr && sum->op == Op::add && sum->overflow == Overflow::trap) {
    sum->overflow = Overflow::ignore;
  }
  flush(everywhere, true);
  Instr check{Op::check_pointer, no_reg, access.a};
  check.offset = access.offset + units;
  writer_.emit(std::move(check));
  return location;
}

// An index that overflowed fails its check, and the exact machine then reports the overflow.
void Frame::leave_to_check(const std::vector<std::size_t>& arithmetic) {
  for (const std::size_t index : arithmetic) writer_.emitted(index).exit = Exit::give_up;
}

Item Frame::load(const Location& location, int offset, Width width) {
  const Cell cell{location.access.offset + offset, width};
  if (location.direct && location.direct->region == own_ && location.direct->link.is_none()) {
    // A copy: the original's arithmetic must still trap, wherever the copy goes.
    Item copy = read(cell);
    copy.arithmetic.clear();
    return copy;
  }
  return Item::of(writer_.compute(access_to(location, cell), type_of(width)), width);
}

void Frame::store(const Location& location, int offset, const Item& item) {
  const Cell cell{location.access.offset + offset, item.width};
  if (location.direct && location.direct->region == own_ && location.direct->link.is_none()) {
    const auto replaced = pushed_.find(cell.offset);
    if (replaced != pushed_.end() && replaced->second.width == cell.width) pushed_.erase(replaced);
    flush(extent_of(cell));
    return write_home(cell, item);
  }
  Instr access = access_to(location, cell);
  access.op = Op::store;
  access.b = items_.use(item);
  writer_.emit(std::move(access));
}

Instr Frame::access_to(const Location& location, Cell cell) {
  if (location.direct) {
    lifting_.regions[location.direct->region].share(extent_of(cell));
    return direct_access(*location.direct, cell);
  }
  Instr access = location.access;
  access.offset = cell.offset;
  access.width = cell.width;
  access.type = type_of(cell.width);
  return access;
}

Value Frame::expose(const Location& location, int units) {
  const Instr& access = location.access;
  const Range extent{access.offset, access.offset + units - 1};
  if (location.direct) {
    lifting_.regions[location.direct->region].pin(extent);
    if (location.direct->region == own_) flush(extent);
    return items_.number_of(Item::address(*location.direct, access.offset));
  }
  const Value start =
      items_.number_of(Item::address({access.in_frame ? own_ : global_region}, access.offset));
  if (access.a.is_none()) return start;
  const Value scaled = items_.index_arithmetic(Op::mul, access.a, Value::constant(access.scale));
  return items_.index_arithmetic(Op::add, scaled, start);
}

Value Frame::expose(Range own_offsets) {
  Location location{Base{own_}};
  location.access.offset = own_offsets.low;
  return expose(location, own_offsets.high - own_offsets.low + 1);
}

void Frame::enter(const Convention& convention) {
  region().pin(convention.in_memory);
  for (const Cell cell : convention.in_registers) {
    const Reg parameter = writer_.function.new_register(type_of(cell.width));
    writer_.function.parameters.push_back(parameter);
    write_home(cell, Item::of(Value::of(parameter), cell.width));
  }
  for (const Width width : convention.results) writer_.function.results.push_back(type_of(width));
}

std::vector<Item> Frame::call(FunctionId callee, const Convention& convention, int offset,
                              std::optional<Item> static_link) {
  Instr call{Op::call};
  call.callee = callee;
  call.offset = offset;
  for (const Cell cell : convention.in_registers) {
    const bool is_link = static_link && cell.offset == 0;
    call.arguments.push_back(is_link ? items_.number_of(*static_link)
                                     : items_.use(read({offset + cell.offset, cell.width})));
    if (!is_link) pushed_.erase(offset + cell.offset);
  }
  if (!convention.in_memory.is_empty()) {
    region().pin({offset + convention.in_memory.low, offset + convention.in_memory.high});
  }
  before_call();
  std::vector<Item> results;
  for (const Width width : convention.results) {
    call.results.push_back(writer_.function.new_register(type_of(width)));
    results.push_back(Item::of(Value::of(call.results.back()), width));
  }
  writer_.emit(std::move(call));
  return results;
}

Value Frame::service(std::uint32_t index, std::vector<Value> arguments,
                     std::optional<Type> result) {
  Instr call{Op::service};
  call.callee = index;
  call.arguments = std::move(arguments);
  call.exit = Exit::service;
  before_call();
  if (result) return writer_.compute(std::move(call), *result);
  writer_.emit(std::move(call));
  return {};
}

void Frame::before_call() {
  flush(everywhere, true);
  // An overflow must not be left to a check that comes after the call's output.
  for (auto& entry : pushed_) entry.second.arithmetic.clear();
}

void Frame::close(Instr last) {
  if (last.op == Op::jump || last.op == Op::branch) flush(everywhere);
  pushed_.clear();
  writer_.emit(std::move(last));
}

void Frame::begin(BlockId block, int height) {
  if (!writer_.is_closed()) close(make_jump(block));
  writer_.begin(block);
  height_ = height;
}

// A variable that is read before it is set holds zero, not whatever its register held.
Function Frame::finish() {
  std::vector<Instr> zeros;
  for (const auto& [cell, reg] : registers_) {
    zeros.push_back(make_move(reg, Value::constant(0), type_of(cell.second)));
  }
  std::vector<Instr>& entry = writer_.function.blocks[0].code;
  entry.insert(entry.begin(), zeros.begin(), zeros.end());
  writer_.function.unit = lifting_.module.memory.unit;
  return std::move(writer_.function);
}

}  // namespace pauta::engine
