// What the three parsers share: expressions, statements, the skeleton of definitions, and
// recovery from errors. Each language derives its own and supplies the rules in which it differs.
#pragma once

#include <vector>

#include "lang/oviedo/token_stream.h"
#include "lang/oviedo/tree.h"
#include "support/nesting.h"

namespace pauta::oviedo {

// Each returns a tree even after errors: it holds what could be understood.
Tree parse_cmm(const Source& source, Diagnostics& diagnostics);
Tree parse_pmm(const Source& source, Diagnostics& diagnostics);
Tree parse_dlp(const Source& source, Diagnostics& diagnostics);

class Parser {
 public:
  Parser(const Source& source, Dialect dialect, Diagnostics& diagnostics);
  virtual ~Parser() = default;

  Tree program();

 protected:
  using enum TokenKind;

  // The rules that differ.
  virtual void definition() = 0;
  virtual bool at_function() const = 0;
  virtual bool at_variables() const = 0;
  // These two leave what they define in pending_variables_.
  virtual void variables() = 0;
  virtual void parameter();
  virtual void fields() { variables(); }
  virtual TypeId type() = 0;
  virtual ExprId condition();
  virtual void after_else() {}
  virtual bool at_cast() const;
  virtual ExprId cast();

  // parse_definitions.cpp
  Name expect_name(std::string_view what);
  std::vector<Name> names();
  void names_then_type();
  void end_variables(const std::vector<Name>& defined, TypeId type);
  void define_globals();
  bool at_simple_type(unsigned ahead = 0) const;
  TypeId simple_type();
  int array_length();
  TypeId array_of_type();
  TypeId struct_body(std::optional<Name> defined);
  TypeId add_type(Type type);
  Slice<VariableDefinition> parameters();
  void finish_function(Function function);

  // parse_expressions.cpp
  ExprId expression(int weakest = 1);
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
  TokenStream in_;
  // Lists grow on these stacks, and move to the tree when they are whole.
  std::vector<VariableDefinition> pending_variables_;

 private:
  // Keeps the code of the largest file within a gigabyte. MAPL runs a hundredth of it.
  static constexpr std::size_t max_nodes = 4'000'000;

  void skip_definition();
  void refuse_size();

  ExprId postfix();
  ExprId primary();
  ExprId parenthesised();
  ExprId invocation();
  Slice<ExprId> expressions();

  // parse_statements.cpp
  Block body();
  void local_variables();
  Block statements_until_brace(Span opener);
  Block block();
  void demand_braces();
  void statement();
  void simple_statement();
  void write_statement(char ending);
  void return_statement();
  void assignment_or_invocation();
  bool reject_foreign_statement();
  void if_statement();
  void while_statement();
  ExprId condition_or_skip();
  void misplaced_variables();
  bool at_statement_keyword() const;
  void skip_statement(Span first);
  template <class Node>
  void add_statement(Span first, const Node& node) {
    pending_statements_.push_back({cover(first, in_.previous().span), node});
  }
  template <class Node>
  void end_statement(Span first, const Node& node) {
    in_.expect_semicolon();
    add_statement(first, node);
  }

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
  std::vector<Statement> pending_statements_;
  std::vector<ExprId> pending_expressions_;
};

}  // namespace pauta::oviedo
