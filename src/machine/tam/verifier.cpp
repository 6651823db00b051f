#include "machine/tam/verifier.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "machine/tam/flow.h"
#include "machine/tam/shape.h"
#include "support/text.h"

namespace pauta::tam {
namespace {

class Verifier {
 public:
  Verifier(const Program& program, std::vector<Finding>& findings)
      : code_(program.code), primitives_(program.primitives), findings_(findings) {}

  void verify();

 private:
  void check_size(CodeAddress at);
  void check_arguments_dropped(CodeAddress entry);
  void check_access(CodeAddress at, const Site& site, const Shape& shape);
  void check_last_pop(CodeAddress at, const Site& site);
  void note_dead_code(const Shape& shape);
  void report(Severity severity, CodeAddress at, const Fault& what);

  const std::vector<Instruction>& code_;
  const PrimitiveTable& primitives_;
  std::vector<Finding>& findings_;
  bool found_ = false;
};

// A mistake that shows in one instruction also spoils the stack's shape, somewhere later. So those
// are looked for first, and the shape only if there are none.
void Verifier::verify() {
  std::set<CodeAddress> entries;
  for (CodeAddress at = 0; at < code_.size(); ++at) {
    check_size(at);
    const auto [op, r, n, d] = code_[at];
    if (op == Op::call && r == Register::cb && d >= 0) entries.insert(static_cast<CodeAddress>(d));
  }
  for (const CodeAddress entry : entries) check_arguments_dropped(entry);
  if (found_) return;

  const std::variant<Shape, Unproved> proof = prove_shape(code_, primitives_);
  if (const auto* unproved = std::get_if<Unproved>(&proof)) {
    return report(unproved->is_mistake ? Severity::error : Severity::note, unproved->at,
                  unproved->why);
  }
  const Shape& shape = std::get<Shape>(proof);
  for (CodeAddress at = 0; at < code_.size() && !found_; ++at) {
    if (const std::optional<Site>& site = shape.sites[at]) {
      check_access(at, *site, shape);
      check_last_pop(at, *site);
    }
  }
  if (!found_) note_dead_code(shape);
}

void Verifier::check_size(CodeAddress at) {
  const auto [op, r, n, d] = code_[at];
  if (n != 0 || (op != Op::load && op != Op::loadi && op != Op::store && op != Op::storei)) return;
  report(Severity::error, at,
         {"zero-size"_code, fmt::format("{}(0) moves no words", info(op).mnemonic),
          "n must be the size of the value: 1 for a simple one"});
}

void Verifier::check_arguments_dropped(CodeAddress entry) {
  const std::vector<bool> body = reachable_from(entry, code_);
  std::int64_t used = 0;
  for (CodeAddress at = 0; at < code_.size(); ++at) {
    if (body[at] && code_[at].r == Register::lb) used = std::max(used, -std::int64_t{code_[at].d});
  }
  for (CodeAddress at = 0; at < code_.size(); ++at) {
    if (!body[at] || code_[at].op != Op::return_ || code_[at].d >= used) continue;
    return report(Severity::error, at,
                  {"wrong-return"_code,
                   fmt::format("this drops {} of arguments, but the routine uses {}[LB]",
                               count_of(code_[at].d, "word"), -used),
                   "d in RETURN(n) d is the size of all the arguments; the last ends at -1[LB]"});
  }
}

void Verifier::check_access(CodeAddress at, const Site& site, const Shape& shape) {
  const auto [op, r, n, d] = code_[at];
  const std::optional<RoutineId> owner = shape.frame_of(site.routine, r);
  if (!owner || (op != Op::load && op != Op::store)) return;
  const RoutineShape& frame = shape.routines[*owner];
  const Word height = *owner != site.routine ? frame.greatest_height
                      : op == Op::store      ? site.height - n
                                             : site.height;
  const std::int64_t end = std::int64_t{d} + n;
  const std::string place = fmt::format("{}[{}]", d, name_of(r));
  // Code that walks the static chain itself may read the first link.
  const Word first_private = op == Op::load ? 1 : 0;
  if (end > height) {
    report(Severity::error, at,
           {"above-stack"_code,
            fmt::format("{} at {} would reach past the frame, which holds {} here",
                        count_of(n, "word"), place, height),
            "check the displacement and the register, and that a PUSH made room for it"});
  } else if (d < -frame.signature.arguments) {
    report(Severity::error, at,
           {"below-frame"_code,
            fmt::format("{} lies below the frame, which has {} of arguments", place,
                        count_of(frame.signature.arguments, "word")),
            "check the displacement, the register and the routine's RETURN"});
  } else if (*owner != main_program && d < link_words && end > first_private) {
    report(Severity::error, at,
           {"link-data"_code,
            fmt::format("this {} the frame's link data, at {}",
                        op == Op::load ? "reads" : "overwrites", place),
            "a routine's locals start at 3[LB], and its arguments end at -1[LB]"});
  }
}

// RETURN and HALT clear up by themselves, so code need not POP before them. If it does, though, it
// means to leave nothing behind.
void Verifier::check_last_pop(CodeAddress at, const Site& site) {
  if (code_[at].op != Op::pop || at + 1 == code_.size()) return;
  const Instruction& next = code_[at + 1];
  if (next.op != Op::return_ && next.op != Op::halt) return;
  const Word left =
      site.height - code_[at].d - next.n - (site.routine == main_program ? 0 : link_words);
  if (left <= 0) return;
  report(Severity::warning, at,
         {"wrong-pop"_code,
          fmt::format("this leaves {} on the stack at the {}", count_of(left, "word"),
                      info(next.op).mnemonic),
          "its d is too small, or something before it pushed a value that nothing took"});
}

void Verifier::note_dead_code(const Shape& shape) {
  for (CodeAddress at = 1; at < code_.size(); ++at) {
    if (shape.sites[at] || !shape.sites[at - 1]) continue;
    report(Severity::note, at, {"dead-code"_code, "nothing jumps to this code or calls it"});
  }
}

void Verifier::report(Severity severity, CodeAddress at, const Fault& what) {
  found_ = found_ || severity != Severity::note;
  findings_.push_back({severity, what, at});
}

}  // namespace

std::vector<Finding> verify_code(const Program& program) {
  std::vector<Finding> findings;
  if (!program.compiled) Verifier(program, findings).verify();
  return findings;
}

}  // namespace pauta::tam
