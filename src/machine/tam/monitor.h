// Watches TAM run. For a compiled program it speaks of the source's variables and indices; for any
// other, of words, links and addresses.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "machine/common/finding_log.h"
#include "machine/tam/program.h"
#include "machine/tam/shadow.h"

namespace pauta::tam {

class Monitor : public pauta::Monitor {
 public:
  Monitor(const Program& program, State state);

  Stop run(std::uint64_t steps) override;
  std::uint64_t steps() const override { return processor_.steps(); }
  const std::vector<Finding>& findings() const override { return log_.all(); }
  std::unique_ptr<pauta::Monitor> clone() const override {
    return std::make_unique<Monitor>(*this);
  }

  CodeAddress next() const override { return state().cp; }
  std::size_t depth() const override { return shadow_.activations().size(); }
  std::vector<RegisterValue> registers() const override;
  std::vector<Frame> frames() const override;
  std::vector<Slot> slots(std::size_t frame) const override;
  std::optional<DataAddress> locate(const Variable& variable,
                                    std::optional<std::size_t> frame) const override;
  std::optional<Cell> read(DataAddress address, int size) const override;

  // The processor's hooks.
  void before(const Instruction& instruction);
  void after(const Instruction& instruction) { shadow_.follow(instruction, step_, state()); }

 private:
  // A variable, and a place within it.
  struct Owner {
    const Variable* variable;
    int offset;
  };

  [[gnu::noinline]] void meet_broken_code();
  [[gnu::noinline]] void check_index(const Indexing& indexing);
  void check_access(Word words, bool writes, Word top);
  void check_address(Word holder, std::int64_t address, Word words);
  void check_single_load();
  void check_primitive(Primitive primitive);
  [[gnu::noinline]] void check_closure();
  [[gnu::noinline]] void check_leftovers(Word first, Word end);
  bool take(std::int64_t words);
  [[gnu::noinline]] void report_underflow(std::int64_t words);
  void use(Word operand) {
    if (shadow_[operand].content.kind == Content::Kind::unset) use_unset(operand);
  }
  [[gnu::noinline]] void use_unset(Word operand);
  [[gnu::noinline]] void report_unset(Word address, CodeAddress loader);
  template <class Compose>
  [[gnu::noinline]] void report(Code code, Compose compose, std::optional<CodeAddress> culprit = {},
                                std::optional<Span> span = {});

  const State& state() const { return processor_.state(); }
  Word frame_floor() const {
    return depth() == 0 ? 0 : shadow_.activations().back().base + link_words;
  }
  std::optional<Owner> owner_of(std::int64_t address, const Frame& frame) const;
  [[gnu::noinline]] std::optional<Owner> owner_of(std::int64_t address) const;

  const Program* program_;
  Processor processor_;
  Shadow shadow_;
  Step step_;
  // For each instruction, the index that is ready just before it, if any.
  std::vector<const Indexing*> indexings_;
  FindingLog log_;
};

}  // namespace pauta::tam
