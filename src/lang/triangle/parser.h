// From Triangle text to its tree, by recursive descent. Commands, expressions, declarations and a
// course's constructs each have a file.
#pragma once

#include <tuple>
#include <type_traits>

#include "lang/triangle/token_stream.h"
#include "lang/triangle/tree.h"
#include "support/nesting.h"

namespace pauta::triangle {

// Where the stream is lost, a function returns null or a node with null parts. Such a tree is
// never used.
class Parser {
 public:
  Parser(const Source& source, const Course& course, Tree& tree, Diagnostics& diagnostics);

  // True if the tree is whole, which it may be even after errors that were plain enough to repair.
  bool program();

 private:
  using Tok = TokenKind;
  using Constructs = std::vector<const Construct*>;
  class Attempt;

  // `closers` are the tokens other than "end" that the phrase around is waiting for.
  Command* command(const Closers& closers = {});
  void add_single(Sequence& sequence, const Closers& closers);
  bool more_commands(const Closers& closers);
  bool at_closer(const Closers& closers) const;
  bool at_command() const;
  bool at_base_command() const;
  Command* single();
  Command* base_single();
  Command* body();
  Command* closed_body(Span opener);
  Command* block();
  Command* simple_command();
  Command* assignment(Span first, Vname target);
  Command* while_command();
  Command* loop_command();
  Command* let_command();
  Command* if_command();
  Command* closed_if();
  Expression* condition_and_then();
  void expect_closer(std::string_view closer, Span opener);

  Expression* expression();
  Expression* bare_expression(const Closers& closers = {});
  Expression* let_expression();
  Expression* if_expression();
  Expression* binary(Expression* left, const Closers& closers);
  Expression* operand(const Closers& closers);
  Expression* primary();
  Expression* base_primary();
  Expression* compound_primary();
  bool at_expression() const;
  bool at_base_expression() const;
  Vname vname(Span base);
  Call call(Span routine);
  Actual actual();

  Declarations declarations();
  bool more_declarations();
  bool at_declaration() const;
  Declaration* declaration();
  Declaration* named_declaration();
  Declaration* rec_declaration();
  Declaration* private_declaration();
  std::vector<Formal> formals();
  Formal formal();
  Passing passing();
  TypeDenoter* annotation();
  TypeDenoter* type_denoter();
  void expect_is();
  bool accept_comma();

  void sort_constructs(const Course& course);
  // Null, with the stream as it was, if none of them matches and the base's grammar may. `first`
  // is what has been read already for the hole that starts their patterns.
  template <class Node>
  Node* construct(const Constructs& candidates, Expression* first = nullptr);
  std::optional<ConstructUse> match(const Constructs& candidates, Expression* first);
  bool at_any(const Constructs& candidates) const;

  // Parses one level deeper. Commands, expressions and types are counted apart, as a reader does.
  template <class Parse>
  std::invoke_result_t<Parse> nested(Nesting& nesting, Parse parse) {
    if (const Nesting::Level level = nesting.enter(in_.token().span, diagnostics_)) return parse();
    in_.give_up();
    return {};
  }
  template <class Node, class Form>
  Node* make(Span first, Form form) {
    auto& nodes = std::get<std::deque<Node>&>(
        std::tie(tree_.expressions, tree_.commands, tree_.declarations, tree_.denoters));
    nodes.push_back({in_.span_from(first), std::move(form)});
    return &nodes.back();
  }
  void count_instruction();
  void count_link();

  const Vocabulary words_;
  TokenStream in_;
  Tree& tree_;
  Diagnostics& diagnostics_;
  Nesting commands_, expressions_, types_;
  int certain_instructions_ = 0, links_ = 0;

  // The course's constructs, by where they are tried: where a command starts, and after the
  // expression that starts one; where an operand starts, after it, and after a chain of operators.
  Constructs command_starts_, command_continuations_, operand_starts_, postfixes_, infixes_;
  // Some command starts with an expression that need not be a v-name.
  bool commands_start_with_values_ = false;
  // What has been read for holes. A token of a `parsed` kind holds an index into this.
  std::vector<Filling> parsed_;
};

template <class Node>
Node* Parser::construct(const Constructs& candidates, Expression* first) {
  if (!at_any(candidates)) return nullptr;
  const Span start = first != nullptr ? first->span : in_.token().span;
  std::optional<ConstructUse> use = match(candidates, first);
  return use ? make<Node>(start, std::move(*use)) : nullptr;
}

}  // namespace pauta::triangle
