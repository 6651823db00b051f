// The exact MAPL machine under watch. The verifier has judged the operands on every path, so the
// monitor looks for what only a run shows: unset variables, indices out of range, computed
// addresses that miss their variable, and addresses that reach an integer's place through memory.
#pragma once

#include <memory>

#include "machine/common/finding_log.h"
#include "machine/mapl/exact.h"
#include "machine/mapl/shadow.h"
#include "machine/mapl/verifier.h"

namespace pauta::mapl {

class MaplMonitor final : public Monitor {
 public:
  MaplMonitor(const Program& program, int memory_size, Console& console);

  Stop run(std::uint64_t steps) override;
  std::uint64_t steps() const override { return machine_.steps(); }
  const std::vector<Finding>& findings() const override { return log_.all(); }
  std::unique_ptr<Monitor> clone() const override { return std::make_unique<MaplMonitor>(*this); }
  CodeAddress next() const override { return state().ip; }
  std::size_t depth() const override { return calls_.size(); }

  std::vector<RegisterValue> registers() const override;
  std::vector<Frame> frames() const override;
  std::vector<Slot> slots(std::size_t frame) const override;
  std::vector<Slot> unnamed_globals() const override;
  std::optional<DataAddress> locate(const Variable& variable,
                                    std::optional<std::size_t> frame) const override;
  std::optional<Cell> read(DataAddress address, int size) const override;

 private:
  using Use = ShadowByte::Use;
  using BytePosition = ShadowByte::BytePosition;

  // What is known before the run. Clones share it.
  struct Plan {
    Verification verification;
    // For each instruction: the defect that it triggers, and the indexing that is ready at it.
    std::vector<const Defect*> defects;
    std::vector<const Indexing*> indexings;
    // Whether it has either.
    std::vector<std::uint8_t> is_special;
  };

  struct Call {
    CodeAddress from = 0;
    int base = 0;
    const Signature* callee = nullptr;
  };

  // A variable of the globals, or of one of the calls.
  struct Found {
    const Variable* variable = nullptr;
    int base = 0;
  };

  static std::shared_ptr<const Plan> plan_for(const Program& program);

  const State& state() const { return machine_.state(); }
  ShadowByte& shadow(int address) { return shadow_[static_cast<std::size_t>(address)]; }
  const ShadowByte& shadow(int address) const { return shadow_[static_cast<std::size_t>(address)]; }

  // monitor.cpp: the shadow of each instruction.
  template <Op op>
  void observe(const Instruction& instruction);
  void observe_plan(Op op);
  bool touches_only_operands(Op op) const;
  void recover_if_settled();
  bool is_variable(int address, Kind kind) const;
  bool is_plain_access(int address, Kind kind, const ShadowByte& pointer) const;
  void judge_integer(const ShadowByte& operand) {
    if (operand.is_address) report_address(operand);
  }
  ShadowByte& mark(int address, Kind kind, Use use);
  void add(bool adds);
  template <Kind kind>
  void load();
  void declare_by_reading(int address, Kind kind);
  template <Kind kind>
  void store();
  void call(CodeAddress target);
  void enter(int bytes);
  void ret(FrameSizes sizes);
  const Shadow& declared_locals(const Signature& function);
  bool may_grow_to(int sp);

  // monitor_findings.cpp: judging, and wording.
  void judge_access(int address, const ShadowByte& pointer, const ShadowByte* stored);
  std::optional<Fault> judge_undeclared(int address) const;
  std::optional<Fault> judge_bounds(int address, int array) const;
  void report_address(const ShadowByte& operand);
  void judge_index(const Indexing& indexing);
  void judge_halt();
  void report_unset(int address);
  const Call* call_holding(int address) const;
  Found variable_holding(int address) const;
  std::string name_of(int address) const;
  void report(Fault what, CodeAddress at, std::optional<CodeAddress> culprit = {},
              std::optional<Span> span = {});
  void report_corruption(const Fault& what, CodeAddress at,
                         std::optional<CodeAddress> culprit = {});

  const Program* program_;
  std::shared_ptr<const Plan> plan_;
  // By function; filled in as they are first called, and shared by clones.
  std::shared_ptr<std::vector<Shadow>> fresh_locals_;
  ExactMachine machine_;
  Shadow shadow_;
  std::vector<Call> calls_;
  // Past the last global that is declared or has been written.
  int globals_end_ = 0;
  // The plan says which instruction shows each defect. That may not be the instruction that has the
  // mistake.
  FindingLog log_{{}, 0};
  // The stack or the memory is corrupt, so whatever else went wrong would follow from that.
  bool corrupt_ = false;
  // So far the damage has not reached memory, or decided a jump.
  bool only_operands_corrupt_ = false;
};

}  // namespace pauta::mapl
