// Where each instruction came from: the chain of templates that emitted it, and the source span of
// each. Fault messages, explain, blame and the debugger all read this one record.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "machine/common/template.h"
#include "support/source.h"

namespace pauta {

// The index of an instruction, on every machine.
using CodeAddress = std::uint32_t;
using OriginId = std::uint32_t;

inline constexpr OriginId no_origin = UINT32_MAX;

// One use of a template. In code that was read, not compiled, each instruction has an origin of
// its own, with no template and the span of its text.
struct Origin {
  const Template* rule;
  Span span;
  OriginId parent;

  // Empty if there is no template.
  std::string_view name() const { return rule != nullptr ? rule->name : ""; }
};

class Origins {
 public:
  // Ends a template's use when it goes out of scope.
  class [[nodiscard]] Scope {
   public:
    explicit Scope(Origins& origins) : origins_(origins) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { origins_.close(); }

   private:
    Origins& origins_;
  };

  Scope begin(const Template* rule, Span span) {
    open(rule, span);
    return Scope(*this);
  }
  // begin() is open() with a close() at the end of the scope. A template calls the two itself if it
  // handles a long chain, such as a + b + c, in a loop.
  void open(const Template* rule, Span span) {
    uses_.push_back({rule, span, current_});
    current_ = static_cast<OriginId>(uses_.size() - 1);
  }
  void close() { current_ = uses_[current_].parent; }
  // Gives a use that open() began its template, and ends it as begin() would.
  Scope take_over(const Template* rule) {
    uses_[current_].rule = rule;
    return Scope(*this);
  }
  // Goes on within a use that has ended, to emit the part that it left for later.
  void return_to(OriginId use) { current_ = use; }
  OriginId current() const { return current_; }

  // The next instruction belongs to the template in use.
  void add_instruction() { of_instruction_.push_back(current_); }
  // The next instruction was read from `text`.
  void add_instruction(Span text) {
    const Scope scope = begin(nullptr, text);
    add_instruction();
  }
  void reserve(std::size_t uses, std::size_t instructions) {
    uses_.reserve(uses);
    of_instruction_.reserve(instructions);
  }

  // Keeps alive whatever holds a template that is in no language's table.
  void keep(std::shared_ptr<const void> owner) { owners_.push_back(std::move(owner)); }

  // In the order in which they began, so a parent comes before its children.
  const std::vector<Origin>& uses() const { return uses_; }
  const Origin& operator[](OriginId id) const { return uses_[id]; }
  OriginId id_of(CodeAddress instruction) const { return of_instruction_[instruction]; }
  // The innermost template of an instruction.
  const Origin& of(CodeAddress instruction) const { return uses_[id_of(instruction)]; }

 private:
  std::vector<Origin> uses_;
  std::vector<OriginId> of_instruction_;
  std::vector<std::shared_ptr<const void>> owners_;
  OriginId current_ = no_origin;
};

}  // namespace pauta
