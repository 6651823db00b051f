// The course's rules for translating a BPL function to x86-64.
#pragma once

#include <string>

#include "lang/bpl/emitter.h"
#include "lang/bpl/frame.h"
#include "lang/bpl/tree.h"

namespace pauta::bpl {

// %eax, %ecx and %r8 are the templates' scratch registers; no variable lives in them.
class Templates {
 public:
  Templates(const Function& function, const Frame& frame, Emitter& code)
      : function_(function), frame_(frame), code_(code) {}

  void define();

 private:
  void draw_frame();
  void execute(const Command& command);
  void execute(const Assignment& assignment, Span span);
  void execute(const Operation& operation, Span span);
  void execute(const Call& call, Span span);
  void execute(const Get& get, Span span);
  void execute(const Set& set, Span span);
  void execute(const Return& result, Span span);
  void execute(const If& conditional, Span span);

  void divide(const Term& divisor);
  void pass(const Term& argument, x86::Register to);
  void save(const std::vector<Frame::Save>& saves);
  void restore(const std::vector<Frame::Save>& saves);
  void move(const std::string& from, const std::string& to);
  std::string element(const Term& array, const Term& index);
  std::string operand(const Term& term) const;

  const Function& function_;
  const Frame& frame_;
  Emitter& code_;
  int conditionals_ = 0;
};

}  // namespace pauta::bpl
