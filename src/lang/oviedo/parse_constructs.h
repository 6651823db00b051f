// Reads the constructs of a course, in the places where the parser of the base asks for one.
#pragma once

#include <vector>

#include "course/matcher.h"
#include "lang/oviedo/token.h"
#include "lang/oviedo/tree.h"

namespace pauta::oviedo {

class Parser;

// Each function reads a construct if one comes next. If its text turns out to be the base's, as
// when a plain `while` follows the pattern of a `while` with an `else`, all that was read is handed
// back to the token stream, the holes as single tokens, so that nothing is ever parsed twice.
class ConstructParser {
 public:
  ConstructParser(Parser& parser, const Course& course, const Rules& rules);

  bool at_statement() const { return at_any(statements_, 0); }
  bool at_operand() const { return at_any(operands_, 0); }
  bool has_statements_after_variable() const { return !after_variable_.empty(); }
  bool has_operators() const { return !operators_.empty(); }

  // These three are true if they have read a statement, or failed to.
  bool statement() { return !statements_.empty() && read_statement(statements_, {}); }
  bool statement_after_variable(ExprId first) { return read_statement(after_variable_, first); }
  bool statement_after_expression(ExprId first) {
    return !after_expression_.empty() && read_statement(after_expression_, first);
  }

  // An expression that starts with a token of its own.
  std::optional<ExprId> operand() {
    return operands_.empty() ? std::nullopt : read_expression(operands_, {});
  }
  // An expression that goes on from `left`, and whose level is within these.
  std::optional<ExprId> operation(ExprId left, int weakest, int strongest);

 private:
  using Candidates = std::vector<const Construct*>;
  class Attempt;

  // Whether the next token can be the word of one of the patterns that comes after `read` others.
  bool at_any(const Candidates& candidates, std::size_t read) const;
  bool at_word(const Pattern& pattern, std::size_t word) const;
  bool at_token(std::string_view token) const;
  bool read_statement(const Candidates& all, std::optional<ExprId> first);
  std::optional<ExprId> read_expression(const Candidates& candidates, std::optional<ExprId> first);
  std::optional<ConstructUse> read(const Candidates& candidates, std::optional<ExprId> first);
  int level_of(const Construct& construct) const;
  int level_of_hole(const HoleRequest& request) const;

  Parser& parser_;
  const Rules& rules_;
  // By what they start with.
  Candidates statements_, after_variable_, after_expression_, operands_, operators_;
};

}  // namespace pauta::oviedo
