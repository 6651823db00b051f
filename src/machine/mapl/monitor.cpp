// Keeps the shadow memory in step with the machine, and answers questions about it.
#include "machine/mapl/monitor.h"

#include <fmt/core.h>

#include <algorithm>

#include "machine/mapl/execute.h"
#include "machine/mapl/mistakes.h"

namespace pauta::mapl {

MaplMonitor::MaplMonitor(const Program& program, int memory_size, Console& console)
    : program_(&program),
      plan_(plan_for(program)),
      fresh_locals_(
          std::make_shared<std::vector<Shadow>>(plan_->verification.signatures.all.size())),
      machine_(program, memory_size, console),
      shadow_(static_cast<std::size_t>(memory_size), ShadowByte{}),
      globals_end_(std::min(program.globals_size(), memory_size)) {
  std::fill_n(shadow_.begin(), globals_end_, ShadowByte{Use::global});
  declare_variables(program.symbols, program.symbols.globals, shadow_, 0);
}

std::shared_ptr<const MaplMonitor::Plan> MaplMonitor::plan_for(const Program& program) {
  auto plan = std::make_shared<Plan>();
  plan->verification = verify_code(program);
  plan->defects.resize(program.size());
  plan->indexings.resize(program.size());
  for (const Defect& defect : plan->verification.defects) {
    if (plan->defects[defect.trigger] == nullptr) {
      plan->defects[defect.trigger] = &defect;
    }
  }
  for (const Indexing& each : program.symbols.indexings) plan->indexings[each.index_ready] = &each;
  for (CodeAddress at = 0; at < program.size(); ++at)
    plan->is_special.push_back(plan->defects[at] != nullptr || plan->indexings[at] != nullptr);
  return plan;
}

Stop MaplMonitor::run(std::uint64_t steps) {
  return machine_.run(steps, [this](auto op, const Instruction& instruction) {
    observe<decltype(op)::value>(instruction);
  });
}

void MaplMonitor::observe_plan(Op op) {
  const CodeAddress at = state().ip;
  if (only_operands_corrupt_) recover_if_settled();
  if (const Defect* defect = plan_->defects[at]; defect != nullptr && !corrupt_) {
    report_corruption(defect->what, defect->at, defect->culprit);
    only_operands_corrupt_ = defect->what.code == "operand-type"_code;
  }
  if (only_operands_corrupt_) only_operands_corrupt_ = touches_only_operands(op);
  if (const Indexing* indexing = plan_->indexings[at]) judge_index(*indexing);
}

template <Op op>
inline void MaplMonitor::observe(const Instruction& instruction) {
  if (only_operands_corrupt_ || plan_->is_special[state().ip]) observe_plan(op);
  constexpr const OpInfo& effect = info(op);
  const int sp = state().sp;
  const int top = sp + effect.pops.bytes - effect.pushes.bytes;
  // The machine is about to fault.
  if (sp + effect.pops.bytes > state().size() || top < 0) return;
  if (top < globals_end_ && !may_grow_to(top)) return;
  switch (op) {
    case Op::loadb:
    case Op::loadi:
    case Op::loadf: return load<effect.pushes[0]>();
    case Op::storeb:
    case Op::storei:
    case Op::storef: return store<effect.pops[1]>();
    case Op::addi:
    case Op::subi: return add(op == Op::addi);
    case Op::popi: return;
    case Op::dupb:
    case Op::dupi:
    case Op::dupf: std::copy_n(&shadow(sp), effect.pops.bytes, &shadow(top)); return;
    case Op::call: return call(program_->target(instruction));
    case Op::enter: return enter(instruction.operand);
    case Op::ret: return ret(instruction.sizes());
    case Op::halt: return judge_halt();
    default: break;
  }
  if (effect.pops.count > 0 && effect.pops[0] == Kind::integer) {
    judge_integer(shadow(sp));
    if (effect.pops.count == 2) judge_integer(shadow(sp + 2));
  }
  if (effect.pushes.count == 0) return;
  ShadowByte& result = mark(top, effect.pushes[0], Use::operand);
  if (op == Op::muli) result.scaled = true;
}

// If the wrong operand is an address, a load or a store is probably missing. That damages memory
// too, so the run cannot recover.
bool MaplMonitor::touches_only_operands(Op op) const {
  if (is_jump(op) || op == Op::call || op == Op::enter || op == Op::ret) return false;
  if (op >= Op::loadb && op <= Op::storef) return false;
  const int end = std::min(state().sp + info(op).pops.bytes, state().size());
  for (int at = state().sp; at < end; ++at) {
    if (shadow(at).is_address) return false;
  }
  return true;
}

// After `pushf 1.5; popi; popi` the operands are gone, and nothing else was touched. So what goes
// wrong from there on is a mistake of its own.
void MaplMonitor::recover_if_settled() {
  const Signature& function = calls_.empty()
                                  ? plan_->verification.signatures.all[Signatures::top_level]
                                  : *calls_.back().callee;
  const int floor = state().bp - function.sizes.locals;
  if (state().sp < floor) return;
  only_operands_corrupt_ = false;
  corrupt_ = state().sp > floor;
}

inline bool MaplMonitor::is_variable(int address, Kind kind) const {
  if (!state().holds(address, size_of(kind))) return false;
  const ShadowByte& byte = shadow(address);
  const bool live = byte.use == Use::global || (byte.use == Use::local && address >= state().sp);
  return live && byte.position == BytePosition::first && size_of(byte.kind) == size_of(kind);
}

// A quick test that nearly every access passes. The others are judged at length.
inline bool MaplMonitor::is_plain_access(int address, Kind kind, const ShadowByte& pointer) const {
  // In compiled code, an access goes astray only after an index that has been reported.
  if (corrupt_ || program_->compiled) return true;
  if (!is_variable(address, kind)) return false;
  const ShadowByte& byte = shadow(address);
  if (!pointer.scaled) return true;
  const bool in_memory = state().holds(pointer.array, 1);
  return !in_memory || (shadow(pointer.array).use == byte.use && address >= pointer.array &&
                        shadow(pointer.array).variable == byte.variable);
}

// Notes that the next instruction puts a value there. A record that is put together first and then
// copied would make the CPU wait for its parts, so this one is copied first and then completed.
[[gnu::always_inline]] inline ShadowByte& MaplMonitor::mark(int address, Kind kind, Use use) {
  static constexpr ShadowByte later{.position = BytePosition::later};
  static constexpr auto first_of = [](Kind each) {
    return ShadowByte{.position = BytePosition::first,
                      .kind = each,
                      .set = true,
                      .is_address = each == Kind::address};
  };
  static constexpr ShadowByte firsts[] = {first_of(Kind::byte), first_of(Kind::integer),
                                          first_of(Kind::real), first_of(Kind::address)};
  const auto writer = static_cast<std::uint16_t>(state().ip);
  ShadowByte* const bytes = &shadow(address);
  for (int i = 1; i < size_of(kind); ++i) (bytes[i] = later).use = use;
  bytes[0] = firsts[static_cast<int>(kind)];
  bytes[0].use = use;
  bytes[0].writer = bytes[0].pusher = writer;
  return bytes[0];
}

inline void MaplMonitor::add(bool adds) {
  const int sp = state().sp;
  const ShadowByte &right = shadow(sp), &left = shadow(sp + 2);
  if (adds && left.is_address && right.is_address) {
    report_corruption(mistakes::two_addresses_added(), state().ip, right.pusher);
  }
  if (!adds && !left.is_address) judge_integer(right);
  const bool moves_address = left.is_address != right.is_address;
  if (!left.is_address || !moves_address) {
    mark(sp + 2, moves_address ? Kind::address : Kind::integer, Use::operand);
    return;
  }
  // The sum takes the place of the address, and keeps what is known about that.
  const bool suppressed = left.suppressed, scaled = left.scaled || right.scaled;
  const std::int16_t array = left.scaled ? left.array : state().read<std::int16_t>(sp + 2);
  ShadowByte& sum = mark(sp + 2, Kind::address, Use::operand);
  sum.array = array;
  sum.suppressed = suppressed;
  sum.scaled = scaled;
}

template <Kind kind>
inline void MaplMonitor::load() {
  const int sp = state().sp;
  const int address = state().read<std::int16_t>(sp);
  const ShadowByte& pointer = shadow(sp);
  if (!is_plain_access(address, kind, pointer)) judge_access(address, pointer, nullptr);
  if (!state().holds(address, size_of(kind))) return;
  if (!shadow(address).set && !pointer.suppressed) {
    declare_by_reading(address, kind);
    report_unset(address);
  }
  const bool is_address = shadow(address).is_address && kind == Kind::integer;
  const std::uint16_t pusher = shadow(address).pusher;
  ShadowByte& loaded =
      mark(sp + 2 - size_of(kind), is_address ? Kind::address : kind, Use::operand);
  // The mistake, if this address is one, was made where it was pushed.
  if (is_address) loaded.pusher = pusher;
}

// Without directives, the first access decides where a variable is, even if it is a load.
void MaplMonitor::declare_by_reading(int address, Kind kind) {
  if (corrupt_ || program_->compiled || is_variable(address, kind)) return;
  mark(address, kind, address < state().sp ? Use::global : Use::local).set = false;
}

template <Kind kind>
inline void MaplMonitor::store() {
  const int sp = state().sp;
  const int address = state().read<std::int16_t>(sp + size_of(kind));
  const ShadowByte &value = shadow(sp), &pointer = shadow(sp + size_of(kind));
  const bool is_address = value.is_address;
  const std::uint16_t pusher = value.pusher;
  if (is_address || !is_plain_access(address, kind, pointer)) {
    judge_access(address, pointer, &value);
  }
  if (!state().holds(address, size_of(kind))) return;
  // A store by a bad index may hit anything.
  if (pointer.suppressed && !is_variable(address, kind)) corrupt_ = true;
  if (address < sp) globals_end_ = std::max(globals_end_, address + size_of(kind));
  if (address < sp && shadow(address).use != Use::global) {
    mark(address, kind, Use::global);
  } else if (shadow(address).variable == 0) {
    mark(address, kind, shadow(address).use);
  }
  ShadowByte& variable = shadow(address);
  variable.set = true;
  variable.is_address = is_address;
  variable.writer = static_cast<std::uint16_t>(state().ip);
  variable.pusher = pusher;
}

void MaplMonitor::call(CodeAddress target) {
  const int sp = state().sp;
  const int base = sp - link_bytes;
  if (base < 0 || target == program_->size() || !may_grow_to(base)) return;
  const Signatures& signatures = plan_->verification.signatures;
  const Signature& callee = signatures.all[signatures.owner[target]];
  // Code that pops its own links leaves calls that never return.
  while (!calls_.empty() && calls_.back().base <= base) calls_.pop_back();
  calls_.push_back({state().ip, base, &callee});
  const int end = callee.interface_known ? sp + callee.sizes.parameters : state().size();
  for (int at = sp; at < std::min(end, state().size()) && shadow(at).use == Use::operand; ++at) {
    shadow(at).use = Use::local;
  }
  mark(base, Kind::address, Use::link);
  mark(base + 2, Kind::address, Use::link);
}

void MaplMonitor::enter(int bytes) {
  const int top = state().sp - bytes;
  if (bytes <= 0 || top < 0 || !may_grow_to(top)) return;
  std::fill_n(&shadow(top), bytes, ShadowByte{Use::local});
  const Signature* function = calls_.empty() ? nullptr : calls_.back().callee;
  if (function == nullptr || state().bp - top != function->sizes.locals) return;
  const Shadow& locals = declared_locals(*function);
  if (state().holds(top, function->sizes.locals))
    std::copy(locals.begin(), locals.end(), &shadow(top));
}

// The shadow of a function's fresh locals; empty if it declares none.
const Shadow& MaplMonitor::declared_locals(const Signature& function) {
  const auto index =
      static_cast<std::size_t>(&function - plan_->verification.signatures.all.data());
  Shadow& locals = (*fresh_locals_)[index];
  if (locals.empty() && function.routine != nullptr && !function.routine->locals.empty()) {
    locals.assign(static_cast<std::size_t>(function.sizes.locals), {Use::local});
    declare_variables(program_->symbols, function.routine->locals, locals, function.sizes.locals);
  }
  return locals;
}

void MaplMonitor::ret(FrameSizes sizes) {
  const int sp = state().sp;
  const int top = sp + sizes.locals + link_bytes + sizes.parameters;
  if (top + sizes.result > state().size()) return;
  for (int i = sizes.result - 1; i >= 0; --i) shadow(top + i) = shadow(sp + i);
  if (!calls_.empty()) calls_.pop_back();
}

// False if the machine won't let the stack get there.
bool MaplMonitor::may_grow_to(int sp) {
  if (sp >= globals_end_) return true;
  if (sp < program_->stack_limit()) return false;
  report_corruption(
      {"stack-over-globals"_code,
       fmt::format("the stack has grown down to address {}, into the globals (0 to {})", sp,
                   globals_end_ - 1),
       "unless a recursion is endless, ask for more memory with #mem"},
      state().ip);
  return true;
}

std::vector<RegisterValue> MaplMonitor::registers() const {
  return {{"IP", state().ip}, {"SP", state().sp}, {"BP", state().bp}};
}

std::vector<Frame> MaplMonitor::frames() const {
  std::vector<Frame> all;
  CodeAddress at = state().ip;
  for (auto call = calls_.rbegin(); call != calls_.rend(); ++call) {
    all.push_back({at, call->base});
    at = call->from;
  }
  all.push_back({at, state().size()});
  return all;
}

std::vector<Slot> MaplMonitor::slots(std::size_t frame) const {
  if (frame > calls_.size()) return {};
  // A frame ends with its parameters, and the next one out starts there.
  const auto end_of = [&](std::size_t outward) {
    if (outward == calls_.size()) return state().size();
    const Call& call = calls_[calls_.size() - 1 - outward];
    return std::min(call.base + link_bytes + call.callee->sizes.parameters, state().size());
  };
  const int base = frame == calls_.size() ? state().size() : calls_[calls_.size() - 1 - frame].base;
  std::vector<Slot> all;
  for (int at = frame == 0 ? state().sp : end_of(frame - 1); at < end_of(frame); ++at) {
    const ShadowByte& byte = shadow(at);
    if (byte.position != BytePosition::first) continue;
    if (byte.use == Use::local && variable_holding(at).variable != nullptr) continue;
    Slot slot{Slot::Role::operand, "", at, size_of(byte.kind), data_kind_of(byte.kind)};
    if (byte.use == Use::local) slot.role = at < base ? Slot::Role::local : Slot::Role::argument;
    if (byte.use == Use::link) {
      slot.role = Slot::Role::link;
      slot.name = at == base ? "saved BP" : "return address";
    }
    all.push_back(std::move(slot));
  }
  return all;
}

std::vector<Slot> MaplMonitor::unnamed_globals() const {
  std::vector<Slot> all;
  for (int at = 0; at < state().sp; ++at) {
    const ShadowByte& byte = shadow(at);
    if (byte.use != Use::global || byte.position != BytePosition::first || byte.variable != 0)
      continue;
    all.push_back({Slot::Role::global, "", at, size_of(byte.kind), data_kind_of(byte.kind)});
  }
  return all;
}

std::optional<DataAddress> MaplMonitor::locate(const Variable& variable,
                                               std::optional<std::size_t> frame) const {
  if (!frame) return variable.offset;
  if (*frame >= calls_.size()) return std::nullopt;
  const int address = calls_[calls_.size() - 1 - *frame].base + variable.offset;
  if (variable.by_reference) {
    const std::optional<Cell> target = read(address, size_of(Kind::address));
    return target ? std::optional<DataAddress>(target->bits) : std::nullopt;
  }
  // Before `enter`, the locals aren't there yet.
  return address >= state().sp ? std::optional<DataAddress>(address) : std::nullopt;
}

std::optional<Cell> MaplMonitor::read(DataAddress address, int size) const {
  const bool simple = size == 1 || size == 2 || size == 4;
  if (!simple || address < 0 || address > state().size() - size) return std::nullopt;
  const auto at = static_cast<int>(address);
  Cell cell;
  cell.bits = size == 1   ? std::int64_t{state().read<std::uint8_t>(at)}
              : size == 2 ? std::int64_t{state().read<std::int16_t>(at)}
                          : std::int64_t{state().read<std::uint32_t>(at)};
  cell.set = shadow(at).set && (at >= state().sp || shadow(at).use == Use::global);
  if (cell.set) cell.writer = shadow(at).writer;
  return cell;
}

}  // namespace pauta::mapl
