// Watt and Brown's code templates, from a checked Triangle tree to TAM.
#pragma once

#include "course/course.h"
#include "course/expansion.h"
#include "lang/triangle/emitter.h"
#include "lang/triangle/layout.h"
#include "lang/triangle/tree.h"

namespace pauta::triangle {

class Templates {
 public:
  Templates(const Types& types, const Course& course, Emitter& code, Layout& layout,
            Diagnostics& diagnostics)
      : types_(types), course_(course), code_(code), layout_(layout), diagnostics_(diagnostics) {}

  void run(const Command& program);

 private:
  // What a v-name's selectors come to: a constant offset and, if `indexed`, another on the stack.
  struct Offset {
    tam::Word constant = 0;
    bool indexed = false;
  };

  void execute(const Command& command);
  void execute(const Sequence& sequence, Span span);
  void execute(const Assign& assignment, Span span);
  void execute(const Call& call, Span span);
  void execute(const Let<Command>& let, Span span);
  void execute(const If<Command>& choice, Span span);
  void execute(const While& loop, Span span);
  void execute_testing_last(const While& loop, Span span);
  void execute(const ConstructUse& use, Span span) { apply(use, span); }

  void evaluate(const Expression& expression);
  void evaluate_and_keep(const Expression& expression);
  void evaluate(const Literal& literal, const Expression& whole);
  void evaluate(const Vname& vname, const Expression& whole);
  void evaluate(const Call& call, const Expression& whole);
  void evaluate(const Unary& unary, const Expression& whole);
  void evaluate(const Binary& binary, const Expression& whole);
  void evaluate(const ArrayAggregate& aggregate, const Expression& whole);
  void evaluate(const RecordAggregate& aggregate, const Expression& whole);
  void evaluate(const Let<Expression>& let, const Expression& whole);
  void evaluate(const If<Expression>& choice, const Expression& whole);
  void evaluate(const ConstructUse& use, const Expression& whole) { apply(use, whole.span); }

  void elaborate(const Declarations& declarations);
  void elaborate(const ConstDeclaration& constant, const Declaration& whole);
  void elaborate(const VarDeclaration& variable, const Declaration& whole);
  void elaborate(const InitialisedVarDeclaration& variable, const Declaration& whole);
  void elaborate(const TypeDeclaration&, const Declaration&) {}
  void elaborate(const ProcDeclaration& procedure, const Declaration& whole);
  void elaborate(const FuncDeclaration& function, const Declaration& whole);
  void elaborate(const RecDeclaration& group, const Declaration& whole);
  void elaborate(const PrivateDeclaration& both, const Declaration& whole);

  // The shapes that commands and expressions share.
  template <class Body>
  void block(const Let<Body>& let, tam::Word result);
  template <class Body>
  void choose(const If<Body>& choice);
  template <class Declared>
  void routine(const Declared& declared, const Entity& entity, tam::Word result);
  void give_entry(const Declaration& routine);
  void translate(const Command& command) { execute(command); }
  void translate(const Expression& expression) { evaluate(expression); }

  void invoke(const Call& call);
  void pass(const Actual& actual);
  void pass_routine(const Entity& routine);
  void assign(const Vname& vname, tam::Word size);
  void access(const Vname& vname, tam::Word size, tam::Op direct, tam::Op indirect);
  Offset select(const Vname& vname);
  void address(const Entity& base, Offset offset);
  void address(const Stored& base, Offset offset);
  void address(const Referenced& base, Offset offset);
  void emit_at(tam::Op op, tam::Word n, Address address, tam::Word offset = 0);
  bool is_successor(const Binary& binary) const;

  // The templates that a course file gives, in construct_templates.cpp.
  void apply(const ConstructUse& use, Span span);
  void apply_function(const ConstructUse& use, const CodeStep& step);
  bool has_room(Span span);

  const Types& types_;
  const Course& course_;
  Emitter& code_;
  Layout& layout_;
  Diagnostics& diagnostics_;
  // A construct may translate a hole many times, so the work done within constructs is limited.
  int open_constructs_ = 0;
  std::size_t work_ = 0;
  bool is_out_of_room_ = false;
};

}  // namespace pauta::triangle
