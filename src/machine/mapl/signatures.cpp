#include "machine/mapl/signatures.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "machine/mapl/functions.h"
#include "support/text.h"

namespace pauta::mapl {
namespace {

// What one function's instructions say about its frame.
struct FrameEvidence {
  std::optional<CodeAddress> first_enter;
  int entered = 0;
  std::vector<CodeAddress> rets;
  // How far below BP its `push bp; push k; add` reach, and one that goes above the links.
  int locals_used = 0;
  std::optional<CodeAddress> parameter_use;
};

class SignatureFinder {
 public:
  SignatureFinder(const Program& program, std::vector<Defect>& defects)
      : program_(program), defects_(defects), starts_(program.size()) {
    for (const FunctionDirective& each : program.function_directives) {
      directives_.emplace(each.name, &each);
    }
  }

  Signatures find() {
    found_.owner.assign(program_.size(), Signatures::nobody);
    const std::vector<const LabelInfo*> idle = labels_never_jumped_to();
    for (const Routine& routine : program_.symbols.routines) starts_[routine.code.begin] = true;
    claim({});
    for (const LabelInfo* label : idle) {
      if (program_.code[label->address].op == Op::enter || directives_.contains(label->name)) {
        starts_[label->address] = true;
      }
    }
    for (const Routine& routine : program_.symbols.routines) {
      claim({routine.name, routine.code.begin, &routine});
    }
    for (const LabelInfo* label : idle) {
      const bool free = found_.owner[label->address] == Signatures::nobody;
      if (free && starts_[label->address]) claim({label->name, label->address});
    }
    const std::vector<FrameEvidence> evidence = gather_evidence();
    for (std::size_t i = 0; i < found_.all.size(); ++i) {
      found_.all[i].sizes.locals = evidence[i].entered;
      if (i != Signatures::top_level) settle(found_.all[i], evidence[i]);
    }
    return std::move(found_);
  }

 private:
  std::vector<const LabelInfo*> labels_never_jumped_to() const {
    std::vector<bool> jumped_to(program_.size() + 1);
    for (const Instruction& instruction : program_.code) {
      if (is_jump(instruction.op)) jumped_to[program_.target(instruction)] = true;
    }
    std::vector<const LabelInfo*> idle;
    for (const LabelInfo& label : program_.labels) {
      if (label.address == program_.size()) continue;
      // An `end:` that closes one function shares its address with the start of the next.
      if (!jumped_to[label.address] || directives_.contains(label.name)) idle.push_back(&label);
    }
    return idle;
  }

  // Marks the instructions that can be reached from a function's entry as its own. It stops at
  // those that belong to another function.
  void claim(Signature function) {
    const std::size_t index = found_.all.size();
    std::vector<CodeAddress> pending;
    const auto reach = [&](CodeAddress at) {
      if (at == program_.size() || found_.owner[at] != Signatures::nobody) return;
      if (starts_[at] && (at != function.entry || index == Signatures::top_level)) return;
      found_.owner[at] = index;
      pending.push_back(at);
    };
    reach(function.entry);
    while (!pending.empty()) {
      const CodeAddress at = pending.back();
      pending.pop_back();
      for_each_successor(program_, at, reach);
    }
    found_.all.push_back(std::move(function));
  }

  std::vector<FrameEvidence> gather_evidence() const {
    std::vector<FrameEvidence> all(found_.all.size());
    const std::vector<Instruction>& code = program_.code;
    for (CodeAddress at = 0; at < program_.size(); ++at) {
      if (found_.owner[at] == Signatures::nobody) continue;
      FrameEvidence& seen = all[found_.owner[at]];
      if (code[at].op == Op::ret) seen.rets.push_back(at);
      if (code[at].op == Op::enter) {
        seen.first_enter = seen.first_enter.value_or(at);
        seen.entered += code[at].operand;
      }
      if (code[at].op != Op::push_bp || at + 2 >= program_.size()) continue;
      const Op combine = code[at + 2].op;
      if (code[at + 1].op != Op::pushi || (combine != Op::addi && combine != Op::subi)) continue;
      const int offset = combine == Op::addi ? code[at + 1].operand : -code[at + 1].operand;
      seen.locals_used = std::max(seen.locals_used, -offset);
      if (offset >= link_bytes) seen.parameter_use = at + 2;
    }
    return all;
  }

  void settle(Signature& function, const FrameEvidence& seen) {
    const auto known = directives_.find(function.name);
    const FunctionDirective declared =
        known == directives_.end() ? FunctionDirective{} : *known->second;
    function.returns = !seen.rets.empty();
    settle_locals(function, seen, declared.locals_size);
    if (!function.returns) {
      function.interface_known = false;
      return;
    }
    const bool results_agree = settle_operand(function, seen, &FrameSizes::result,
                                              declared.result_size, "a result of", "#ret says");
    const bool parameters_agree =
        settle_operand(function, seen, &FrameSizes::parameters, declared.parameters_size,
                       "parameters of", "the #param directives add up to");
    function.interface_known = results_agree && parameters_agree;
    if (parameters_agree && !declared.parameters_size && function.sizes.parameters == 0 &&
        seen.parameter_use && seen.locals_used >= function.sizes.locals) {
      function.interface_known = false;
      report("ret-mismatch"_code, seen.rets.front(), function.entry,
             fmt::format("'ret' drops no parameters, but '{}' uses an address above BP, where "
                         "parameters lie",
                         excerpt(function.name)),
             "the third operand of 'ret' is the size of the parameters; locals lie below BP");
      defects_.back().culprit = seen.parameter_use;
    }
  }

  // The value that most of the function's `ret`s have for one operand.
  int commonest(const FrameEvidence& seen, int FrameSizes::*operand) const {
    std::map<int, int> votes;
    int best = program_.code[seen.rets.front()].sizes().*operand;
    for (const CodeAddress at : seen.rets) {
      const int value = program_.code[at].sizes().*operand;
      if (++votes[value] > votes[best]) best = value;
    }
    return best;
  }

  bool settle_operand(Signature& function, const FrameEvidence& seen, int FrameSizes::*operand,
                      std::optional<int> declared, std::string_view what,
                      std::string_view directive) {
    const int agreed = function.sizes.*operand = declared.value_or(commonest(seen, operand));
    bool unanimous = true;
    for (const CodeAddress at : seen.rets) {
      const int given = program_.code[at].sizes().*operand;
      if (given == agreed) continue;
      unanimous = false;
      report("ret-mismatch"_code, at, at,
             fmt::format("this 'ret' has {} {}, but {} {}", what, count_of(given, "byte"),
                         declared ? directive : "another 'ret' of the function has", agreed),
             "the operands of 'ret' are the sizes of the result, the locals and the parameters");
    }
    return unanimous;
  }

  void settle_locals(Signature& function, const FrameEvidence& seen, std::optional<int> declared) {
    const int returned = function.returns ? commonest(seen, &FrameSizes::locals) : seen.entered;
    const bool enter_is_odd_one_out =
        declared ? *declared == returned
                 : seen.entered < seen.locals_used || returned == seen.locals_used;
    if (seen.entered < 0 || (seen.entered != returned && enter_is_odd_one_out)) {
      function.locals_known = false;
      return report_enter(function, seen, fmt::format("'ret' drops {}", returned));
    }
    if (declared && *declared != seen.entered && returned == seen.entered) {
      function.locals_known = false;
      return report_enter(function, seen,
                          fmt::format("the #local directives add up to {}", *declared));
    }
    for (const CodeAddress at : seen.rets) {
      const int dropped = program_.code[at].sizes().locals;
      if (dropped == seen.entered) continue;
      report("ret-mismatch"_code, at, at,
             fmt::format("this 'ret' drops {} of locals, but 'enter' reserved {}",
                         count_of(dropped, "byte"), seen.entered),
             fmt::format("the second operand of 'ret' must be {}", seen.entered));
    }
  }

  void report_enter(const Signature& function, const FrameEvidence& seen,
                    std::string_view conflict) {
    const std::string name = excerpt(function.name);
    report("enter-mismatch"_code, seen.first_enter.value_or(function.entry), function.entry,
           seen.first_enter
               ? fmt::format("'enter' reserves {} for the locals of '{}', but {}",
                             count_of(seen.entered, "byte"), name, conflict)
               : fmt::format("'{}' has no 'enter' for its locals, but {}", name, conflict),
           seen.entered < 0 ? "'enter' takes the size of the locals, not their offset"
                            : "a function starts with 'enter' and the size of its locals");
  }

  void report(Code code, CodeAddress at, CodeAddress trigger, std::string message,
              std::string hint) {
    defects_.push_back({{code, std::move(message), std::move(hint)}, at, trigger});
  }

  const Program& program_;
  std::vector<Defect>& defects_;
  std::unordered_map<std::string_view, const FunctionDirective*> directives_;
  // For each instruction, whether a function starts there.
  std::vector<bool> starts_;
  Signatures found_;
};

}  // namespace

Signatures find_signatures(const Program& program, std::vector<Defect>& defects) {
  return SignatureFinder(program, defects).find();
}

}  // namespace pauta::mapl
