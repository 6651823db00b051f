// Watt and Brown's code templates, from a checked Triangle tree to TAM.
#pragma once

#include "lang/common/options.h"
#include "lang/triangle/emitter.h"
#include "lang/triangle/layout.h"
#include "lang/triangle/tree.h"

namespace pauta::triangle {

class Templates {
 public:
  Templates(const Types& types, const CompileOptions& options, Emitter& code, Layout& layout)
      : types_(types), options_(options), code_(code), layout_(layout) {}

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

  void evaluate(const Expression& expression);
  void evaluate(const Literal& literal, const Expression& whole);
  void evaluate(const Vname& vname, const Expression& whole);
  void evaluate(const Call& call, const Expression& whole);
  void evaluate(const Unary& unary, const Expression& whole);
  void evaluate(const Binary& chain, const Expression& whole);
  void evaluate(const ArrayAggregate& aggregate, const Expression& whole);
  void evaluate(const RecordAggregate& aggregate, const Expression& whole);
  void evaluate(const Let<Expression>& let, const Expression& whole);
  void evaluate(const If<Expression>& choice, const Expression& whole);

  void elaborate(const ConstDeclaration& constant, const Declaration& whole);
  void elaborate(const VarDeclaration& variable, const Declaration& whole);
  void elaborate(const TypeDeclaration&, const Declaration&) {}
  void elaborate(const ProcDeclaration& procedure, const Declaration& whole);
  void elaborate(const FuncDeclaration& function, const Declaration& whole);

  // The shapes that commands and expressions share.
  template <class Body>
  void block(const Let<Body>& let, tam::Word result);
  template <class Body>
  void choose(const char* name, const If<Body>& choice, Span span);
  template <class Declared>
  void routine(const Declared& declared, Entity& entity, tam::Word result);
  void translate(const Command& command) { execute(command); }
  void translate(const Expression& expression) { evaluate(expression); }

  void invoke(const Call& call);
  void pass(const Actual& actual);
  void pass_routine(const Entity& routine);
  void access(const Vname& vname, tam::Word size, tam::Op direct, tam::Op indirect);
  Offset select(const Vname& vname);
  void address(const Entity& base, Offset offset);
  void emit_at(tam::Op op, tam::Word n, Address address, tam::Word offset = 0);
  bool is_successor(const Operation& operation) const;

  const Types& types_;
  const CompileOptions& options_;
  Emitter& code_;
  Layout& layout_;
};

}  // namespace pauta::triangle
