// The code templates of Oviedo's languages. ‹s› is the suffix of the type in question.
#include "lang/oviedo/templates.h"

#include "lang/oviedo/assignments.h"
#include "lang/oviedo/selection.h"
#include "lang/oviedo/template_table.h"

namespace pauta::oviedo {

// run[[Program]] = #source; call main; halt; define[[each definition]]
void Templates::run() {
  const bool has_main = tree_.main != no_function;
  const auto origin = code_.begin("run[[Program]]"_template,
                                  has_main ? tree_.functions[tree_.main].name.span : Span{});
  directives_.source();
  for (const Statement& initialiser : tree_.initialisers) execute(initialiser);
  if (has_main) code_.emit(Op::call, entries_[tree_.main]);
  code_.emit(Op::halt);
  for (const auto [kind, id] : tree_.definitions) {
    switch (kind) {
      case Definition::Kind::variable: define_variable(tree_.variables[id]); break;
      case Definition::Kind::structure: define_struct(id); break;
      case Definition::Kind::function: define_function(id); break;
    }
  }
}

// define[[Variable]] = #global name: type
void Templates::define_variable(const VariableDefinition& global) {
  const auto origin = code_.begin("define[[Variable]]"_template, global.name.span);
  directives_.global(global);
}

// define[[Struct]] = #type name: { fields }
void Templates::define_struct(TypeId type) {
  const auto& structure = std::get<StructType>(tree_.types[type].node);
  const auto origin = code_.begin("define[[Struct]]"_template, structure.name->span);
  directives_.type(type);
}

// define[[Function]] = #func; #param...; #ret; #local...; name: enter locals;
//                      execute[[each statement]]; ret 0, locals, params
// The last only if the end can be reached. A function with a result returns zero there.
void Templates::define_function(FunctionId id) {
  function_ = &tree_.functions[id];
  const auto origin = code_.begin("define[[Function]]"_template, function_->span);
  directives_.function(id);
  code_.place(entries_[id]);
  const CodeAddress entry = code_.here();
  code_.emit(Op::enter, function_->local_bytes);
  execute(function_->body);
  if (function_->reaches_end) {
    if (function_->result != void_type) code_.emit(suffixed::push(function_->result), 0);
    ret();
  }
  program_.symbols.routines[id].code = {entry, code_.here()};
}

// execute[[Write]] = for each: value[[e]]; out‹s›
//                    then pushb 32; outb for printsp, and pushb 10; outb for println
void Templates::execute(const Write& write, Span span) {
  const auto origin = code_.begin("execute[[Write]]"_template, span);
  for (const ExprId e : tree_[write.values]) {
    if (is_text(tree_, e)) {
      write_text(e);
    } else if (tree_[e].type == bool_type && tree_.features.implicit_boolean) {
      write_truth(e);
    } else {
      value(e);
      code_.emit(suffixed::out(tree_[e].type));
    }
  }
  if (write.ending != '\0') {
    code_.emit(Op::pushb, write.ending);
    code_.emit(Op::outb);
  }
}

// execute[[Read]] = for each: address[[e]]; in‹s›; store‹s›
void Templates::execute(const Read& read, Span span) {
  const auto origin = code_.begin("execute[[Read]]"_template, span);
  for (const ExprId e : tree_[read.targets]) {
    address(e);
    code_.emit(suffixed::in(tree_[e].type));
    code_.emit(suffixed::store(tree_[e].type));
  }
}

// execute[[Assignment]] = address[[left]]; value[[right]]; convert; store‹s›
// execute[[Initialiser]] is the same.
void Templates::execute(const Assignment& assignment, Span span) {
  const auto origin = code_.begin(
      assignment.initialises ? "execute[[Initialiser]]"_template : "execute[[Assignment]]"_template,
      span);
  const TypeId type = tree_[assignment.left].type;
  address(assignment.left);
  value(assignment.right);
  convert_value(assignment.right, type);
  code_.emit(suffixed::store(type));
}

// execute[[If]] = value[[c]]; jz else; then-part; jmp end; else: else-part; end:
void Templates::execute(const If& choice, Span span) {
  const auto origin = code_.begin("execute[[If]]"_template, span);
  const Label end = new_label("end", ++labelled_), otherwise = new_label("else", labelled_);
  value(choice.condition);
  convert_value(choice.condition, int_type);
  code_.emit(Op::jz, otherwise);
  execute(choice.then_part);
  code_.emit(Op::jmp, end);
  code_.place(otherwise);
  execute_before(choice.else_part, end);
}

// execute[[If]] = value[[c]]; jz end; then-part; end:
// This is for an `if` without `else`, in a language whose rules say so.
void Templates::execute_short_if(const If& choice, Span span) {
  const auto origin = code_.begin("execute[[If]]"_template, span);
  const Label end = new_label("end", ++labelled_);
  value(choice.condition);
  convert_value(choice.condition, int_type);
  code_.emit(Op::jz, end);
  execute(choice.then_part);
  code_.place(end);
}

// execute[[While]] = top: value[[c]]; jz end; body; jmp top; end:
void Templates::execute(const While& loop, Span span) {
  const auto origin = code_.begin("execute[[While]]"_template, span);
  const Label top = new_label("top", ++labelled_), end = new_label("end", labelled_);
  code_.place(top);
  value(loop.condition);
  convert_value(loop.condition, int_type);
  code_.emit(Op::jz, end);
  execute(loop.body);
  code_.emit(Op::jmp, top);
  code_.place(end);
}

// execute[[Invocation]] = value[[call]]; pop‹s› if it has a result
void Templates::execute(const InvocationStatement& statement, Span span) {
  const auto origin = code_.begin("execute[[Invocation]]"_template, span);
  const TypeId result = tree_[statement.call].type;
  value(statement.call);
  if (result != void_type) code_.emit(suffixed::pop(result));
}

// execute[[Return]] = value[[e]]; convert; ret result, locals, params
void Templates::execute(const Return& exit, Span span) {
  const auto origin = code_.begin("execute[[Return]]"_template, span);
  if (exit.value) {
    value(*exit.value);
    convert_value(*exit.value, function_->result);
  }
  ret();
}

// value[[Literal]] = pushi n, pushb code or pushf x
void Templates::value(const Literal& literal, ExprId e) {
  const auto origin = begin("value[[Literal]]"_template, e);
  code_.emit(suffixed::push(tree_[e].type), static_cast<int>(literal.bits));
}

// value[[Variable]] = value[[Indexing]] = value[[FieldAccess]] = address[[e]]; load‹s›
void Templates::value(const VariableUse&, ExprId e) {
  value_at_address("value[[Variable]]"_template, e);
}
void Templates::value(const ArrayAccess&, ExprId e) {
  value_at_address("value[[Indexing]]"_template, e);
}
void Templates::value(const FieldAccess&, ExprId e) {
  value_at_address("value[[FieldAccess]]"_template, e);
}
void Templates::value_at_address(const Template* rule, ExprId e) {
  const auto origin = begin(rule, e);
  address(e);
  code_.emit(suffixed::load(tree_[e].type));
}

// value[[Arithmetic]] = value[[Comparison]] = value[[Logical]] =
//     value[[left]]; convert; value[[right]]; convert; the operation, all in the common type
void Templates::value(const Binary& binary, ExprId e) {
  const auto origin = begin(is_arithmetic(binary.op) ? "value[[Arithmetic]]"_template
                            : is_logical(binary.op)  ? "value[[Logical]]"_template
                                                     : "value[[Comparison]]"_template,
                            e);
  value(binary.left);
  convert_value(binary.left, binary.common_type);
  value(binary.right);
  convert_value(binary.right, binary.common_type);
  code_.emit(suffixed::operation(binary.op, binary.common_type));
}

// value[[UnaryNot]] = value[[e]]; not
void Templates::value(const UnaryNot& negation, ExprId e) {
  const auto origin = begin("value[[UnaryNot]]"_template, e);
  value(negation.operand);
  convert_value(negation.operand, int_type);
  code_.emit(Op::not_);
}

// value[[UnaryMinus]] = push‹s› 0; value[[e]]; convert; sub‹s›
void Templates::value(const UnaryMinus& minus, ExprId e) {
  const auto origin = begin("value[[UnaryMinus]]"_template, e);
  const TypeId type = tree_[e].type;
  code_.emit(suffixed::push(type), 0);
  value(minus.operand);
  convert_value(minus.operand, type);
  code_.emit(suffixed::operation(Operator::subtract, type));
}

// value[[Cast]] = value[[e]]; convert
void Templates::value(const Cast& cast, ExprId e) {
  const auto origin = begin("value[[Cast]]"_template, e);
  value(cast.operand);
  convert_value(cast.operand, cast.target);
}

// value[[Invocation]] = for each argument: value[[a]]; convert, or address[[a]] if it is passed by
//                       reference. Then call name
void Templates::value(const Invocation& call, ExprId e) {
  const auto origin = begin("value[[Invocation]]"_template, e);
  auto parameter = tree_[tree_.functions[call.callee].parameters].begin();
  for (const ExprId argument : tree_[call.arguments]) {
    parameter->by_reference ? address(argument) : value(argument);
    convert_value(argument, parameter++->type);
  }
  code_.emit(Op::call, entries_[call.callee]);
}

// address[[Variable]] = pusha address, for a global
//                       push bp; pushi offset; addi, for the others
void Templates::address(const VariableUse& use, ExprId e) {
  const VariableDefinition& variable = tree_.variables[use.variable];
  if (variable.by_reference) return address_of_reference(variable, e);
  const auto origin = begin("address[[Variable]]"_template, e);
  if (variable.global) return code_.emit(Op::pusha, variable.offset);
  emit_for_address(Op::push_bp);
  emit_for_address(Op::pushi, variable.offset);
  emit_for_address(Op::addi);
}

// address[[Indexing]] = address[[array]]; value[[index]]; pushi element-size; muli; addi
void Templates::address(const ArrayAccess& access, ExprId e) {
  const auto origin = begin("address[[Indexing]]"_template, e);
  address(access.array);
  value(access.index);
  convert_value(access.index, int_type);
  program_.symbols.indexings.push_back({code_.here(), tree_.array_type(access.array)->length,
                                        tree_[access.array].span, tree_[e].span});
  emit_for_address(Op::pushi, tree_.types[tree_[e].type].size);
  emit_for_address(Op::muli);
  emit_for_address(Op::addi);
}

// address[[FieldAccess]] = address[[struct]]; pushi offset; addi
void Templates::address(const FieldAccess& access, ExprId e) {
  const auto origin = begin("address[[FieldAccess]]"_template, e);
  address(access.record);
  emit_for_address(Op::pushi, tree_.variables[access.field].offset);
  emit_for_address(Op::addi);
}

}  // namespace pauta::oviedo
