// Translates a checked and laid-out tree to MAPL, by the course's code templates.
#pragma once

#include "lang/oviedo/directives.h"
#include "lang/oviedo/tree.h"
#include "machine/mapl/emitter.h"
#include "support/nesting.h"

namespace pauta::oviedo {

class Templates {
 public:
  Templates(const Tree& tree, mapl::Program& program, Diagnostics& diagnostics);

  // Also gives program.symbols.routines, which has a routine for each function, their code, and
  // lists the indexings. The first labels are the functions', in order. It reports nothing but code
  // that grows past all bounds, and a literal that doesn't fit a construct's instruction.
  void run();

 private:
  using Label = mapl::Label;
  using Op = mapl::Op;

  // templates.cpp: those of the plain languages.
  void define_variable(const VariableDefinition& global);
  void define_struct(TypeId type);
  void define_function(FunctionId id);
  void execute(const Write& write, Span span);
  void execute(const Read& read, Span span);
  void execute(const Assignment& assignment, Span span);
  void execute(const If& choice, Span span);
  void execute_short_if(const If& choice, Span span);
  void execute(const While& loop, Span span);
  void execute(const InvocationStatement& statement, Span span);
  void execute(const Return& exit, Span span);
  void value(const Literal& literal, ExprId e);
  void value(const VariableUse& use, ExprId e);
  void value(const ArrayAccess& access, ExprId e);
  void value(const FieldAccess& access, ExprId e);
  void value_at_address(const Template* rule, ExprId e);
  void value(const Binary& binary, ExprId e);
  void value(const UnaryNot& negation, ExprId e);
  void value(const UnaryMinus& minus, ExprId e);
  void value(const Cast& cast, ExprId e);
  void value(const Invocation& call, ExprId e);
  void address(const VariableUse& use, ExprId e);
  void address(const ArrayAccess& access, ExprId e);
  void address(const FieldAccess& access, ExprId e);

  // feature_templates.cpp
  void write_truth(ExprId e);
  void write_text(ExprId e);
  void assign_list(const Assignment& assignment, Span span);
  void assign_elements(ExprId target, int offset, TypeId type, ExprId list);
  void assign_whole(const Assignment& assignment, Span span);
  void execute(const ParallelAssignment& assignment, Span span);
  void execute(const ChainedAssignment& assignment, Span span);
  void execute(const Destructuring& assignment, Span span);
  void address_of_reference(const VariableDefinition& parameter, ExprId e);
  void address_within(ExprId whole, int offset);
  void execute(const ConstructUse& use, Span span);
  void value(const ConstructUse& use, ExprId e);
  void emit_construct(const ConstructMatch& match, Span span);

  // dispatch.cpp: from a node to its template, and what the templates have in common.
  void execute(Block block);
  void execute(const Statement& statement);
  void dispatch(const Statement& statement);
  // execute(block), and then `end:`.
  void execute_before(Block block, Label end);
  void value(ExprId e);
  void address(ExprId e);
  template <class First, class Apply>
  void climb(ExprId e, const First& first_operand, const Apply& apply);
  std::optional<ExprId> first_value(ExprId e) const;
  Origins::Scope begin(const Template* rule, ExprId e);
  void convert(TypeId from, TypeId to);
  void convert_value(ExprId e, TypeId to) { convert(tree_[e].type, to); }
  void ret();
  void emit_for_address(Op op, int operand = 0);
  Label new_label(std::string_view stem, std::uint32_t number);
  bool has_room(Span span);

  // An `if` that is the whole else-part of another, and that other's `end`.
  struct Rung {
    const Statement* statement;
    Label end;
    OriginId outer;
  };
  static constexpr ExprId no_expression = UINT32_MAX;

  const Tree& tree_;
  mapl::Program& program_;
  mapl::Emitter code_;
  Directives directives_;
  Diagnostics& diagnostics_;
  // By FunctionId.
  std::vector<Label> entries_;
  const Function* function_ = nullptr;
  // The statements that have had labels so far.
  std::uint32_t labelled_ = 0;
  // The links of the chains that are being climbed, and the rungs of the ladders; the innermost
  // last.
  std::vector<ExprId> links_;
  std::vector<Rung> rungs_;
  // The link whose origin is open already, and its first operand, whose code is there already.
  ExprId opened_ = no_expression;
  ExprId emitted_ = no_expression;
  Nesting constructs_;
  std::size_t work_ = 0;
};

}  // namespace pauta::oviedo
