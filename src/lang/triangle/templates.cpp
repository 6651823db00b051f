#include "lang/triangle/templates.h"

#include "lang/triangle/template_table.h"

#include <algorithm>

namespace pauta::triangle {

using tam::Op;
using tam::Primitive;
using tam::Register;
using tam::Word;

// run[[Program]] = execute C; HALT
void Templates::run(const Command& program) {
  const auto origin = code_.begin("run[[Program]]"_template, program.span);
  execute(program);
  code_.emit(Op::halt);
}

// A command leaves the stack as it found it.
void Templates::execute(const Command& command) {
  if (!has_room(command.span)) return;
  const Word height = layout_.height();
  const HiddenWords around = layout_.hidden_words();
  std::visit([&](const auto& form) { execute(form, command.span); }, command.form);
  layout_.hide_words(around, 0);
  layout_.set_height(height);
}

void Templates::execute(const Sequence& sequence, Span) {
  for (const Command* command : sequence.commands) execute(*command);
}

// execute[[V := E]] = evaluate E; assign V
void Templates::execute(const Assign& assignment, Span span) {
  const auto origin = code_.begin("execute[[AssignCommand]]"_template, span);
  evaluate_and_keep(*assignment.value);
  assign(assignment.target, layout_.size_of(assignment.value->type));
}

void Templates::execute(const Call& call, Span span) {
  const auto origin = code_.begin("execute[[CallCommand]]"_template, span);
  invoke(call);
}

void Templates::execute(const Let<Command>& let, Span span) {
  const auto origin = code_.begin("execute[[LetCommand]]"_template, span);
  block(let, 0);
}

void Templates::execute(const If<Command>& choice, Span span) {
  const auto origin = code_.begin("execute[[IfCommand]]"_template, span);
  choose(choice);
}

// execute[[while E do C]] = JUMP h; g: execute C; h: evaluate E; JUMPIF(1) g
// execute[[until E do C]] = the same, with JUMPIF(0)
void Templates::execute(const While& loop, Span span) {
  if (loop.tests_last) return execute_testing_last(loop, span);
  const auto origin = code_.begin(
      loop.is_until ? "execute[[UntilCommand]]"_template : "execute[[WhileCommand]]"_template,
      span);
  const Label g = code_.new_label(), h = code_.new_label();
  code_.emit(Op::jump, 0, h);
  code_.place(g);
  execute(*loop.body);
  code_.place(h);
  evaluate(*loop.condition);
  code_.emit(Op::jumpif, loop.is_until ? 0 : 1, g);
}

// execute[[do C while E]] = g: execute C; evaluate E; JUMPIF(1) g
// execute[[do C until E]] = the same, with JUMPIF(0)
void Templates::execute_testing_last(const While& loop, Span span) {
  const auto origin = code_.begin(
      loop.is_until ? "execute[[DoUntilCommand]]"_template : "execute[[DoWhileCommand]]"_template,
      span);
  const Label g = code_.new_label();
  code_.place(g);
  execute(*loop.body);
  evaluate(*loop.condition);
  code_.emit(Op::jumpif, loop.is_until ? 0 : 1, g);
}

// An expression leaves its value on the stack, and nothing else.
void Templates::evaluate(const Expression& expression) {
  if (!has_room(expression.span)) return;
  const Word height = layout_.height();
  const HiddenWords around = layout_.hidden_words();
  std::visit([&](const auto& form) { evaluate(form, expression); }, expression.form);
  layout_.hide_words(around, 0);
  layout_.set_height(height + layout_.size_of(expression.type));
}

// Its value stays on the stack, under any `let` in the later parts of the template in use.
void Templates::evaluate_and_keep(const Expression& expression) {
  evaluate(expression);
  layout_.hide_words(layout_.hidden_words(), layout_.size_of(expression.type));
}

// evaluate[[literal]] = LOADL v
void Templates::evaluate(const Literal& literal, const Expression& whole) {
  const auto origin = code_.begin(literal.is_character ? "evaluate[[CharacterExpression]]"_template
                                                       : "evaluate[[IntegerExpression]]"_template,
                                  whole.span);
  code_.emit(Op::loadl, 0, literal.value);
}

// evaluate[[V]] = fetch V, which is LOADL v for a constant whose value is known
void Templates::evaluate(const Vname& vname, const Expression& whole) {
  const auto origin = code_.begin("fetch[[Vname]]"_template, vname.span());
  if (const auto* known = std::get_if<KnownValue>(&vname.base.entity->storage)) {
    code_.emit(Op::loadl, 0, known->value);
  } else {
    access(vname, layout_.size_of(whole.type), Op::load, Op::loadi);
  }
}

void Templates::evaluate(const Call& call, const Expression& whole) {
  const auto origin = code_.begin("evaluate[[CallExpression]]"_template, whole.span);
  invoke(call);
}

// evaluate[[O E]] = evaluate E; CALL p
void Templates::evaluate(const Unary& unary, const Expression& whole) {
  const auto origin = code_.begin("evaluate[[UnaryExpression]]"_template, whole.span);
  evaluate(*unary.operand);
  code_.call(Primitive::not_);
}

// evaluate[[E1 O E2]] = evaluate E1; evaluate E2; CALL p, with LOADL size before eq and ne
// evaluate[[E + 1]]   = evaluate E; CALL succ
void Templates::evaluate(const Binary& binary, const Expression&) {
  const Span span = cover(binary.left->span, binary.right->span);
  if (is_successor(binary)) {
    const auto origin = code_.begin("evaluate[[E + 1]]"_template, span);
    evaluate(*binary.left);
    return code_.call(Primitive::succ);
  }
  const auto origin = code_.begin("evaluate[[BinaryExpression]]"_template, span);
  evaluate_and_keep(*binary.left);
  evaluate(*binary.right);
  if (is_comparison_of_values(binary.primitive)) {
    code_.emit(Op::loadl, 0, layout_.size_of(binary.right->type));
  }
  code_.call(binary.primitive);
}

bool Templates::is_successor(const Binary& binary) const {
  const auto* literal = std::get_if<Literal>(&binary.right->form);
  return course_.has("succ") && binary.primitive == Primitive::add && literal != nullptr &&
         literal->value == 1;
}

// evaluate[[ [E1, ..., En] ]] = evaluate E1; ...; evaluate En
void Templates::evaluate(const ArrayAggregate& aggregate, const Expression& whole) {
  const auto origin = code_.begin("evaluate[[ArrayExpression]]"_template, whole.span);
  for (const Expression* element : aggregate.elements) evaluate_and_keep(*element);
}

// evaluate[[{I1 ~ E1, ..., In ~ En}]] = evaluate E1; ...; evaluate En
void Templates::evaluate(const RecordAggregate& aggregate, const Expression& whole) {
  const auto origin = code_.begin("evaluate[[RecordExpression]]"_template, whole.span);
  for (const auto& field : aggregate.fields) evaluate_and_keep(*field.part);
}

void Templates::evaluate(const Let<Expression>& let, const Expression& whole) {
  const auto origin = code_.begin("evaluate[[LetExpression]]"_template, whole.span);
  block(let, layout_.size_of(whole.type));
}

void Templates::evaluate(const If<Expression>& choice, const Expression& whole) {
  const auto origin = code_.begin("evaluate[[IfExpression]]"_template, whole.span);
  choose(choice);
}

void Templates::elaborate(const Declarations& declarations) {
  for (const Declaration* declaration : declarations) {
    if (!has_room(declaration->span)) return;
    give_entry(*declaration);
    std::visit([&](const auto& form) { elaborate(form, *declaration); }, declaration->form);
  }
}

// A routine has a label before it has code, so that the routines of a `rec` can call each other.
void Templates::give_entry(const Declaration& routine) {
  if (routine.entity == nullptr || !routine.entity->is_routine()) return;
  routine.entity->storage = KnownRoutine{layout_.level(), code_.new_label()};
}

// elaborate[[const I ~ E]] = evaluate E, or nothing if E is a literal
void Templates::elaborate(const ConstDeclaration& constant, const Declaration& whole) {
  const auto origin = code_.begin("elaborate[[ConstDeclaration]]"_template, whole.span);
  if (const auto* literal = std::get_if<Literal>(&constant.value->form)) {
    whole.entity->storage = KnownValue{literal->value};
  } else {
    evaluate(*constant.value);
    layout_.place_on_top(*whole.entity);
  }
}

// elaborate[[var I: T]] = PUSH s
void Templates::elaborate(const VarDeclaration&, const Declaration& whole) {
  const auto origin = code_.begin("elaborate[[VarDeclaration]]"_template, whole.span);
  const Word size = layout_.size_of(whole.entity->type);
  code_.emit(Op::push, 0, size);
  layout_.set_height(layout_.height() + size);
  layout_.place_on_top(*whole.entity);
}

// elaborate[[var I := E]] = evaluate E
void Templates::elaborate(const InitialisedVarDeclaration& variable, const Declaration& whole) {
  const auto origin = code_.begin("elaborate[[InitialisedVarDeclaration]]"_template, whole.span);
  evaluate(*variable.value);
  layout_.place_on_top(*whole.entity);
}

void Templates::elaborate(const ProcDeclaration& procedure, const Declaration& whole) {
  const auto origin = code_.begin("elaborate[[ProcDeclaration]]"_template, whole.span);
  routine(procedure, *whole.entity, 0);
}

void Templates::elaborate(const FuncDeclaration& function, const Declaration& whole) {
  const auto origin = code_.begin("elaborate[[FuncDeclaration]]"_template, whole.span);
  routine(function, *whole.entity, layout_.size_of(whole.entity->type));
}

// elaborate[[rec R1 and R2 end]] = elaborate R1; elaborate R2
void Templates::elaborate(const RecDeclaration& group, const Declaration& whole) {
  const auto origin = code_.begin("elaborate[[RecDeclaration]]"_template, whole.span);
  for (const Declaration* routine : group.routines) give_entry(*routine);
  for (const Declaration* routine : group.routines) {
    std::visit([&](const auto& form) { elaborate(form, *routine); }, routine->form);
  }
}

// elaborate[[private D1 in D2 end]] = elaborate D1; elaborate D2
void Templates::elaborate(const PrivateDeclaration& both, const Declaration& whole) {
  const auto origin = code_.begin("elaborate[[PrivateDeclaration]]"_template, whole.span);
  elaborate(both.hidden);
  elaborate(both.exported);
}

// let D in B = elaborate D; B; POP(result) s, if D took s > 0 words
template <class Body>
void Templates::block(const Let<Body>& let, Word result) {
  const Word height = layout_.height();
  layout_.open_block();
  elaborate(let.declarations);
  const Word declared = layout_.height() - height;
  translate(*let.body);
  if (declared > 0) code_.emit(Op::pop, result, declared);
  layout_.close_block();
}

// if E then B1 else B2 = evaluate E; JUMPIF(0) g; B1; JUMP h; g: B2; h:
template <class Body>
void Templates::choose(const If<Body>& choice) {
  const Label g = code_.new_label(), h = code_.new_label();
  evaluate(*choice.condition);
  code_.emit(Op::jumpif, 0, g);
  translate(*choice.first);
  code_.emit(Op::jump, 0, h);
  code_.place(g);
  translate(*choice.second);
  code_.place(h);
}

// I (formals) ~ B = JUMP h; B; RETURN(result) arguments; h:
template <class Declared>
void Templates::routine(const Declared& declared, const Entity& entity, Word result) {
  const Label h = code_.new_label();
  code_.emit(Op::jump, 0, h);
  code_.place(std::get<KnownRoutine>(entity.storage).entry);
  const Word arguments = layout_.open_routine(entity, declared.formals);
  translate(*declared.body);
  code_.emit(Op::return_, result, arguments);
  layout_.close_routine();
  code_.place(h);
}

// I (actuals) = pass each actual; then CALL(r) d[CB]         for a declared routine,
//                                      LOAD(2) d[r]; CALLI   for a parameter,
//                                      CALL p                for a primitive but chr and ord
void Templates::invoke(const Call& call) {
  for (const Actual& actual : call.actuals) pass(actual);
  const Storage& callee = call.routine.entity->storage;
  if (const auto* known = std::get_if<KnownRoutine>(&callee)) {
    code_.emit(Op::call, static_cast<Word>(layout_.register_of(known->level)), known->entry);
  } else if (const auto* closure = std::get_if<Closure>(&callee)) {
    emit_at(Op::load, tam::closure_words, closure->address);
    code_.emit(Op::calli);
  } else if (std::get<Primitive>(callee) != Primitive::id) {
    code_.call(std::get<Primitive>(callee));
  }
}

// pass[[E]] = evaluate E; pass[[var V]] = the address of V
void Templates::pass(const Actual& actual) {
  if (actual.passing == Passing::value) return evaluate_and_keep(*actual.argument);
  const Vname& vname = std::get<Vname>(actual.argument->form);
  const Word height = layout_.height();
  if (actual.passing == Passing::variable) {
    const auto origin = code_.begin("pass[[VarActual]]"_template, actual.span);
    address(*vname.base.entity, select(vname));
    layout_.set_height(height + 1);
  } else {
    const auto origin = code_.begin("pass[[RoutineActual]]"_template, actual.span);
    pass_routine(*vname.base.entity);
    layout_.set_height(height + tam::closure_words);
  }
  layout_.hide_words(layout_.hidden_words(), layout_.height() - height);
}

// pass[[proc I]] = LOADA 0[r]; LOADA d[CB]    for a declared routine,
//                  LOAD(2) d[r]               for a parameter,
//                  LOADA 0[SB]; LOADA p[PB]   for a primitive
void Templates::pass_routine(const Entity& routine) {
  if (const auto* known = std::get_if<KnownRoutine>(&routine.storage)) {
    emit_at(Op::loada, 0, {known->level, 0});
    code_.emit(Op::loada, 0, known->entry);
  } else if (const auto* closure = std::get_if<Closure>(&routine.storage)) {
    emit_at(Op::load, tam::closure_words, closure->address);
  } else {
    code_.emit(Op::loada, 0, 0, Register::sb);
    code_.emit(Op::loada, 0, static_cast<Word>(std::get<Primitive>(routine.storage)), Register::pb);
  }
}

void Templates::assign(const Vname& vname, Word size) {
  const auto origin = code_.begin("assign[[Vname]]"_template, vname.span());
  access(vname, size, Op::store, Op::storei);
}

// fetch V  = LOAD(n) d+o[r],  or where that is not known: the address of V; LOADI(n)
// assign V = STORE(n) d+o[r], or the address of V; STOREI(n)
void Templates::access(const Vname& vname, Word size, Op direct, Op indirect) {
  const Offset offset = select(vname);
  const auto* stored = std::get_if<Stored>(&vname.base.entity->storage);
  if (stored != nullptr && !offset.indexed) {
    emit_at(direct, size, stored->address, offset.constant);
  } else {
    address(*vname.base.entity, offset);
    code_.emit(indirect, size);
  }
}

// Fields and literal indices add up to the constant o. Each other index is
//   evaluate E; LOADL size; CALL mult, unless the size is 1; CALL add, unless it is the first
Templates::Offset Templates::select(const Vname& vname) {
  // Only a literal index out of range gets this far, and the sum must not overflow.
  constexpr Word farthest = tam::maxint * tam::maxint;
  const Word height = layout_.height();
  Offset offset;
  Span array = vname.base.span;
  for (const Selector& selector : vname.selectors) {
    const Word size = layout_.size_of(types_[selector.from].element);
    if (selector.index == nullptr) {
      offset.constant += selector.field_offset;
    } else if (const auto* literal = std::get_if<Literal>(&selector.index->form)) {
      offset.constant = std::min(offset.constant + literal->value * size, farthest - tam::maxint);
    } else {
      evaluate(*selector.index);
      layout_.note_index(array, selector);
      if (size != 1) {
        code_.emit(Op::loadl, 0, size);
        code_.call(Primitive::mult);
      }
      if (offset.indexed) code_.call(Primitive::add);
      offset.indexed = true;
      layout_.set_height(height + 1);
    }
    array.end = selector.span.end;
  }
  return offset;
}

// The address of V = LOADA d+o[r]; CALL add, if indexed
void Templates::address(const Stored& base, Offset offset) {
  emit_at(Op::loada, 0, base.address, offset.constant);
  if (offset.indexed) code_.call(Primitive::add);
}

// Through a var parameter = LOAD(1) d[r]; CALL add, if indexed; LOADL o; CALL add, if o isn't 0
void Templates::address(const Referenced& base, Offset offset) {
  emit_at(Op::load, 1, base.address);
  if (offset.indexed) code_.call(Primitive::add);
  if (offset.constant == 0) return;
  code_.emit(Op::loadl, 0, offset.constant);
  code_.call(Primitive::add);
}

void Templates::address(const Entity& base, Offset offset) {
  const auto* referenced = std::get_if<Referenced>(&base.storage);
  referenced != nullptr ? address(*referenced, offset)
                        : address(std::get<Stored>(base.storage), offset);
}

void Templates::emit_at(Op op, Word n, Address address, Word offset) {
  code_.emit(op, n, address.displacement + offset, layout_.register_of(address.level));
}

}  // namespace pauta::triangle
