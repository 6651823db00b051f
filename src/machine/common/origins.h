// Where each instruction came from: the chain of templates that emitted it, and the source span of
// each. Fault messages, explain, blame and the debugger all read this one record.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "support/source.h"

namespace pauta {

// The index of an instruction, on every machine.
using CodeAddress = std::uint32_t;
using OriginId = std::uint32_t;

inline constexpr OriginId no_origin = UINT32_MAX;

// One use of a template. In code that was read, not compiled, each instruction has an origin of
// its own, with an empty name and the span of its text.
struct Origin {
  const char* name;  // a literal, as the course writes it: "execute[[While]]"
  Span span;
  OriginId parent;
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

  Scope begin(const char* name, Span span) {
    open(name, span);
    return Scope(*this);
  }
  // The halves of begin(), for a template that loops over a flat chain instead of recursing.
  void open(const char* name, Span span) {
    uses_.push_back({name, span, current_});
    current_ = static_cast<OriginId>(uses_.size() - 1);
  }
  void close() { current_ = uses_[current_].parent; }
  OriginId current() const { return current_; }

  // The next instruction belongs to the template in use.
  void add_instruction() { of_instruction_.push_back(current_); }
  // The next instruction was read from `text`.
  void add_instruction(Span text) {
    const Scope scope = begin("", text);
    add_instruction();
  }
  void reserve(std::size_t uses, std::size_t instructions) {
    uses_.reserve(uses);
    of_instruction_.reserve(instructions);
  }

  // In the order in which they began, so a parent comes before its children.
  const std::vector<Origin>& uses() const { return uses_; }
  const Origin& operator[](OriginId id) const { return uses_[id]; }
  OriginId id_of(CodeAddress instruction) const { return of_instruction_[instruction]; }
  // The innermost template of an instruction.
  const Origin& of(CodeAddress instruction) const { return uses_[id_of(instruction)]; }

 private:
  std::vector<Origin> uses_;
  std::vector<OriginId> of_instruction_;
  OriginId current_ = no_origin;
};

}  // namespace pauta
