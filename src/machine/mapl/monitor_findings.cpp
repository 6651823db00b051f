// How the monitor judges what it sees, and the words in which it reports it.
#include <fmt/core.h>

#include <algorithm>

#include "machine/common/parts.h"
#include "machine/mapl/access.h"
#include "machine/mapl/findings.h"
#include "machine/mapl/mistakes.h"
#include "machine/mapl/monitor.h"
#include "support/text.h"

namespace pauta::mapl {

// Whether a live variable of this size starts at the address.
void MaplMonitor::judge_access(int address, const ShadowByte& pointer, const ShadowByte* stored) {
  if (corrupt_ || program_->compiled) return;
  Access access{state().ip, address};
  if (stored != nullptr && stored->is_address) access.stores_address = stored->pusher;
  std::optional<Fault> fault;
  if (pointer.scaled) fault = judge_bounds(address, pointer.array);
  // The machine itself reports an access outside its memory.
  if (!fault && !state().holds(address, size_of(kind_moved_by(program_->code[access.at].op))))
    return;
  if (!fault && address < state().sp) fault = judge_global_access(*program_, access);
  if (const Call* holder = fault ? nullptr : call_holding(address)) {
    access.offset = address - holder->base;
    fault = judge_frame_access(*program_, *holder->callee, access);
  }
  if (!fault) fault = judge_undeclared(address);
  if (fault) report_corruption(*fault, state().ip, pointer.pusher);
}

// Without directives, the first access decides where a variable is.
std::optional<Fault> MaplMonitor::judge_undeclared(int address) const {
  const CodeAddress at = state().ip;
  const int size = size_of(kind_moved_by(program_->code[at].op));
  for (int byte = address; byte < address + size; ++byte) {
    const ShadowByte& known = shadow(byte);
    if (byte >= state().sp && known.use != Use::local) {
      return mistakes::stray_access(
          *program_, at, fmt::format("address {}, among the operands on the stack", byte),
          "the address or an index is wrong");
    }
    if (known.position == BytePosition::unknown || (byte < state().sp && known.use != Use::global))
      continue;
    int start = byte;
    while (start > 0 && shadow(start).position == BytePosition::later) --start;
    if (start < address)
      return mistakes::access_inside(*program_, at, name_of(start), address - start);
    if (start > address) {
      return mistakes::stray_access(
          *program_, at, fmt::format("address {}, and on into {}", address, name_of(start)),
          "the suffix or an offset is wrong");
    }
    if (size_of(known.kind) == size) break;
    return mistakes::wrong_access_type(*program_, at, name_of(start), known.kind);
  }
  return std::nullopt;
}

std::optional<Fault> MaplMonitor::judge_bounds(int address, int array) const {
  if (!state().holds(array, 1)) return std::nullopt;
  const auto [variable, base] = variable_holding(array);
  std::string left;
  if (variable != nullptr) {
    const int offset = address - base - variable->offset;
    if (offset >= 0 && offset < program_->symbols.types[variable->held_type()].size)
      return std::nullopt;
    left = fmt::format("'{}'", excerpt(variable->name));
  } else {
    const bool in_frame = array >= state().sp && shadow(array).use == Use::local;
    if (!in_frame || (address >= state().sp && call_holding(address) == call_holding(array))) {
      return std::nullopt;
    }
    left = "the array's frame";
  }
  return Fault{"index-out-of-range"_code,
               fmt::format("this index leads outside {}, to address {}", left, address),
               "the index is out of range, or the element's size is wrong"};
}

void MaplMonitor::report_address(const ShadowByte& operand) {
  if (corrupt_) return;
  report_corruption(mistakes::address_as_integer(*program_, state().ip, operand.pusher), state().ip,
                    operand.pusher);
}

void MaplMonitor::judge_index(const Indexing& indexing) {
  if (corrupt_) return;
  const int index = state().read<std::int16_t>(state().sp);
  if (index >= 0 && index < indexing.length) return;
  if (log_.takes(state().ip, "index-out-of-range"_code)) {
    report(*pauta::judge_index(*program_, indexing, index), state().ip, {}, indexing.whole);
  }
  shadow(state().sp + 2).suppressed = true;
}

// The verifier has already reported a function that can only halt, and any operands that are left.
void MaplMonitor::judge_halt() {
  if (corrupt_ || program_->compiled || calls_.empty() || !calls_.back().callee->returns) return;
  report({"leftover-value"_code,
          fmt::format("the program halts inside '{}', whose frame is still on the stack",
                      excerpt(calls_.back().callee->name)),
          "leave a function with 'ret', and put 'halt' after 'call main'"},
         state().ip);
}

void MaplMonitor::report_unset(int address) {
  if (corrupt_ || shadow(address).suppressed) return;
  shadow(address).suppressed = true;
  if (!log_.takes(state().ip, "unset-variable"_code)) return;
  report(
      {"unset-variable"_code,
       fmt::format("{} is read before it has been given a value", name_of(address)),
       program_->compiled ? "assign it first: variables don't start at zero"
                          : "the source reads it too early, or this address or a store's is wrong"},
      state().ip);
}

// The call whose locals, links or parameters take in the address; or null.
const MaplMonitor::Call* MaplMonitor::call_holding(int address) const {
  if (address < state().sp) return nullptr;
  const auto outside = std::partition_point(calls_.begin(), calls_.end(), [&](const Call& call) {
    return address < call.base + link_bytes + call.callee->sizes.parameters;
  });
  if (outside == calls_.begin()) return nullptr;
  const Call& call = *(outside - 1);
  return address >= call.base - call.callee->sizes.locals ? &call : nullptr;
}

MaplMonitor::Found MaplMonitor::variable_holding(int address) const {
  const Symbols& symbols = program_->symbols;
  if (address < state().sp) return {variable_at(symbols, symbols.globals, address), 0};
  const Call* call = call_holding(address);
  if (call == nullptr || call->callee->routine == nullptr) return {};
  const Routine& routine = *call->callee->routine;
  const int offset = address - call->base;
  return {variable_at(symbols, offset < 0 ? routine.locals : routine.parameters, offset),
          call->base};
}

std::string MaplMonitor::name_of(int address) const {
  if (const auto [variable, base] = variable_holding(address); variable != nullptr) {
    return fmt::format("'{}'", excerpt(part_at(program_->symbols, *variable, address - base).path));
  }
  if (const Call* call = call_holding(address)) {
    return fmt::format("the {} at {}", address < call->base ? "local" : "parameter",
                       frame_place(address - call->base));
  }
  return fmt::format("the variable at address {}", address);
}

void MaplMonitor::report(Fault what, CodeAddress at, std::optional<CodeAddress> culprit,
                         std::optional<Span> span) {
  Finding finding{Severity::error, std::move(what), at, {}, steps(), culprit, span};
  for (auto call = calls_.rbegin(); call != calls_.rend(); ++call) {
    finding.calls.push_back(call->from);
  }
  log_.add(std::move(finding));
}

void MaplMonitor::report_corruption(const Fault& what, CodeAddress at,
                                    std::optional<CodeAddress> culprit) {
  if (corrupt_) return;
  corrupt_ = true;
  if (log_.takes(at, what.code)) report(what, at, culprit);
}

}  // namespace pauta::mapl
