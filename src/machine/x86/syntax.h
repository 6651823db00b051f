// The pieces of AT&T syntax within one statement: names, expressions, operands and strings.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "machine/x86/addresses.h"
#include "machine/x86/instructions.h"
#include "support/nesting.h"
#include "support/scanner.h"

namespace pauta::x86 {

// constant + added - subtracted, where a symbol that is absent has an empty span.
struct Expression {
  std::int64_t constant = 0;
  Span added;
  Span subtracted;

  bool is_constant() const { return added == Span{} && subtracted == Span{}; }
};

struct WrittenOperand {
  Operand operand;
  // What `operand.value` will be, once the symbols are known.
  Expression value;
};

// Functions that return nothing have reported an error.
class Syntax {
 public:
  Syntax(const Source& source, Diagnostics& diagnostics)
      : source_(source), diagnostics_(diagnostics), in_(source) {}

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
  std::optional<Expression> expression();
  std::optional<std::int64_t> constant();
  // A branch's operand is a label, unless it starts with '*' or has a register.
  std::optional<WrittenOperand> operand(bool of_branch);
  std::optional<std::string> string();

  // From now on the name stands for the number.
  void define_constant(Span name, std::int64_t value) { constants_[source_.text(name)] = value; }
  std::optional<std::int64_t> constant_named(std::string_view name) const;
  std::nullopt_t expected(std::string_view what, std::string hint = {});

 private:
  void skip_blanks();
  char peek();
  std::optional<Expression> term();
  std::optional<Expression> factor();
  std::optional<Expression> atom();
  std::optional<Operand> register_operand();
  bool at_address_registers();
  std::optional<WrittenOperand> memory(Address segment);
  bool address_registers(Operand& operand);
  bool address_register(Operand& operand, Register& role);
  std::nullopt_t refuse(Code code, std::uint32_t begin, std::string message, std::string hint = {});

  const Source& source_;
  Diagnostics& diagnostics_;
  Scanner in_;
  std::uint32_t last_end_ = 0;
  Nesting nesting_;
  std::unordered_map<std::string_view, std::int64_t> constants_;
};

}  // namespace pauta::x86
