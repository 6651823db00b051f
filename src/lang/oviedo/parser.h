// What the parsers share: expressions, statements, the skeleton of definitions, and recovery from
// errors. Each file of syntax/ derives its own, and supplies the rules in which it differs.
#pragma once

#include <vector>

#include "lang/oviedo/parse_constructs.h"
#include "lang/oviedo/token_stream.h"
#include "lang/oviedo/tree.h"
#include "support/nesting.h"

namespace pauta::oviedo {

class Parser {
 public:
  Parser(const Source& source, const Syntax& syntax, const Course& course,
         Diagnostics& diagnostics);
  virtual ~Parser() = default;

  Tree program();

 protected:
  using enum TokenKind;

  // The rules that differ. Those that are not pure have the grammar of C--, or of most syntaxes.
  virtual void definition();
  virtual bool at_function() const { return in_.at(kw_function); }
  virtual bool at_variables() { return in_.at(kw_var); }
  // These three leave what they define in pending_variables_.
  virtual void variables() = 0;
  virtual void fields() { variables(); }
  virtual void parameter();
  virtual TypeId type() = 0;
  // What stands between a function's parameters and its body.
  virtual TypeId result() { return void_type; }
  virtual ExprId condition();
  // Whether recovery from an error in a condition has skipped its last token.
  virtual bool ended_condition(TokenKind skipped, bool was_in_parentheses) const;
  virtual void if_statement();
  virtual void after_else() {}
  virtual Block construct_block() { return block(); }
  // What follows the keyword of a statement that writes or reads.
  virtual Slice<ExprId> operands_of_io() { return expressions(); }
  virtual bool at_bare_return() { return in_.at(semicolon); }
  virtual bool at_cast() const;
  virtual ExprId cast();
  // What may come between an expression and its ')', and after an operand.
  virtual ExprId before_closing_parenthesis(ExprId inner) { return inner; }
  virtual ExprId cast_suffix(ExprId operand);

  // parse_definitions.cpp
  void function();
  Name expect_name(std::string_view what);
  std::vector<Name> names();
  bool at_names_then(TokenKind separator);
  void names_then_type(TokenKind separator = colon);
  void end_variables(const std::vector<Name>& defined, TypeId type);
  void define_globals();
  bool at_simple_type(unsigned ahead = 0) const;
  TypeId simple_type();
  int length();
  int array_length();
  TypeId array_of_type();
  TypeId struct_body(std::optional<Name> defined = {}) {
    return struct_body(defined, rules_.opener, rules_.closer);
  }
  TypeId struct_body(std::optional<Name> defined, TokenKind opener, TokenKind closer);
  TypeId add_type(Type type);
  Slice<VariableDefinition> parameters();
  void add_parameter(Name defined, TypeId type, bool by_reference = false);
  void finish_function(Function function);

  // parse_statements.cpp
  Block block();
  // Up to the end of a block, or to `stop`, neither of which is taken.
  Block statements(TokenKind stop = end);
  void close_block(Span opener);
  ExprId condition_or_skip();
  template <class Node>
  void add_statement(Span first, const Node& node) {
    pending_statements_.push_back({cover(first, in_.previous().span), node});
  }

  // parse_expressions.cpp
  ExprId expression(int weakest = loosest_level);
  Slice<ExprId> expressions();
  ExprId unary();
  ExprId missing() { return add(in_.previous().span, Missing{}); }
  template <class Node>
  ExprId add(Span first, const Node& node, TypeId type = error_type) {
    if (tree_.expressions.size() == max_nodes) refuse_size();
    tree_.expressions.push_back({cover(first, in_.previous().span), type, node});
    return static_cast<ExprId>(tree_.expressions.size() - 1);
  }

  // Opens a level of nesting. If that is one too many, the caller returns too_deep(anything).
  Nesting::Level nest();
  template <class Result>
  Result too_deep(Result result) {
    in_.fail_silently();
    return result;
  }

  Tree tree_;
  const Rules& rules_;
  const Features features_;
  TokenStream in_;
  // Of the function that is being read.
  TypeId result_ = void_type;

 private:
  friend class ConstructParser;
  enum class WithConstructs { no, yes };

  // This limit keeps the memory for the largest file under a gigabyte. MAPL itself can run only a
  // hundredth of such a program.
  static constexpr std::size_t max_nodes = 4'000'000;

  void skip_definition();
  void refuse_size();
  void refuse_open_length();

  bool at_expression() const;
  ExprId postfix(ExprId whole, WithConstructs with = WithConstructs::yes);
  ExprId primary();
  ExprId parenthesised();
  ExprId invocation();
  void forget_expressions(std::size_t first);

  // parse_statements.cpp
  Block body();
  void local_variables();
  bool at_block() const;
  bool at_end_of_block() const;
  void demand_braces();
  bool at_statement() const;
  void statement();
  void write_statement(char ending);
  void return_statement();
  void while_statement();
  void late_variables();
  bool at_statement_keyword() const;
  void skip_statement(Span first);
  Block commit_statements(std::size_t mark) {
    return commit(pending_statements_, mark, tree_.statements);
  }
  template <class Node>
  void end_statement(Span first, const Node& node) {
    if (!in_simple_hole_) in_.expect_terminator();
    add_statement(first, node);
  }

  // parse_assignments.cpp
  void assignment_or_invocation();
  void assignment(ExprId left);
  ExprId right_side();
  void parallel_assignment(ExprId first);
  void destructuring();
  void initialiser(const std::vector<Name>& defined, TypeId type);

  // Moves the top of a stack, from `mark` on, to the end of one of the tree's arrays.
  template <class Element>
  static Slice<Element> commit(std::vector<Element>& pending, std::size_t mark,
                               std::vector<Element>& kept) {
    const auto begin = static_cast<std::uint32_t>(kept.size());
    kept.insert(kept.end(), pending.begin() + static_cast<std::ptrdiff_t>(mark), pending.end());
    pending.resize(mark);
    return {begin, static_cast<std::uint32_t>(kept.size())};
  }

  Diagnostics& diagnostics_;
  Nesting nesting_;
  ConstructParser constructs_;
  // Lists grow on these stacks, and move to the tree when they are whole.
  std::vector<VariableDefinition> pending_variables_;
  std::vector<Statement> pending_statements_;
  std::vector<ExprId> pending_expressions_;
  // Those of this function so far, each from its opener to its closer.
  std::vector<Span> closed_blocks_;
  bool in_struct_ = false;
  // A statement in a construct's hole of the sort `simple` has no terminator.
  bool in_simple_hole_ = false;
  // Up to here, a list of names is known not to start a definition.
  std::uint32_t assigned_names_end_ = 0;
  // A `[]` whose length no list has given yet.
  std::optional<Span> open_length_;
};

// A Syntax's `parse`.
template <class Derived>
Tree parse_with(const Source& source, const Syntax& syntax, const Course& course,
                Diagnostics& diagnostics) {
  return Derived(source, syntax, course, diagnostics).program();
}

}  // namespace pauta::oviedo
