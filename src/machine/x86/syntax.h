// The pieces of AT&T syntax within one statement: names, expressions, operands and strings.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "machine/x86/addresses.h"
#include "machine/x86/expression.h"
#include "machine/x86/instructions.h"
#include "machine/x86/labels.h"
#include "support/nesting.h"
#include "support/scanner.h"

namespace pauta::x86 {

struct WrittenOperand {
  Operand operand;
  // What `operand.value` will be, once the symbols are known.
  Expression value;
};

// Functions that return nothing have reported an error.
class Syntax {
 public:
  Syntax(const Source& source, const Labels& labels, Diagnostics& diagnostics)
      : source_(source), labels_(labels), diagnostics_(diagnostics), in_(source) {}

  bool at_end() const { return in_.at_end(); }
  bool at_statement_end();
  // Passes whatever is left of the statement, and its end.
  void next_statement();
  void skip_line() { in_.skip_line(); }
  // From `begin` through the last thing read.
  Span span_from(std::uint32_t begin) const { return {begin, last_end_}; }

  bool accept(char c);
  // Empty if there is none here.
  Span name();
  std::optional<Expression> expression(int least_precedence = 0);
  // An expression whose value is known here, from the names that have been defined so far.
  std::optional<std::int64_t> constant();
  // A branch's operand is a label, unless it starts with '*' or has a register.
  std::optional<WrittenOperand> operand(bool of_branch);
  std::optional<std::string> string();

  // From now on the name stands for the number.
  void define_constant(Span name, std::int64_t value) { constants_[source_.text(name)] = value; }
  // From now on '.' stands for the address.
  void set_location(Address address) { location_ = address; }
  // The value of a label or of a named constant, if it has been defined.
  std::optional<Quantity> value_of(Span symbol) const;
  std::nullopt_t expected(std::string_view what, std::string hint = {});

 private:
  void skip_blanks();
  char peek();
  const OperatorInfo* take_operator(int least_precedence);
  bool at_register();
  std::optional<Expression> factor();
  std::optional<Expression> atom();
  std::optional<Operand> register_operand();
  bool at_address_registers();
  std::optional<WrittenOperand> memory(Address segment);
  bool address_registers(Operand& operand);
  bool address_register(Operand& operand, Register& role);
  std::nullopt_t refuse(Code code, std::uint32_t begin, std::string message, std::string hint = {});

  const Source& source_;
  const Labels& labels_;
  Diagnostics& diagnostics_;
  Scanner in_;
  std::uint32_t last_end_ = 0;
  Address location_ = 0;
  // The assembler allows no '=' among an instruction's operands.
  bool in_operands_ = false;
  Nesting nesting_;
  std::unordered_map<std::string_view, std::int64_t> constants_;
};

}  // namespace pauta::x86
