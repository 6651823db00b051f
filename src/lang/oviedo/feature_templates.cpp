// The code templates of the features that are written in C++, and the use of a construct's own.
#include "lang/oviedo/construct_code.h"
#include "lang/oviedo/selection.h"
#include "lang/oviedo/template_table.h"
#include "lang/oviedo/templates.h"

namespace pauta::oviedo {

// execute[[WriteBoolean]] = value[[e]]; jz false; pushb and outb for each letter of "true"; jmp
// end;
//                           false: the same for "false"; end:
void Templates::write_truth(ExprId e) {
  const auto origin = code_.begin("execute[[WriteBoolean]]"_template, tree_[e].span);
  const Label end = new_label("end", ++labelled_), otherwise = new_label("false", labelled_);
  const auto write_word = [&](std::string_view word) {
    for (const char letter : word) {
      code_.emit(Op::pushb, letter);
      code_.emit(Op::outb);
    }
  };
  value(e);
  code_.emit(Op::jz, otherwise);
  write_word("true");
  code_.emit(Op::jmp, end);
  code_.place(otherwise);
  write_word("false");
  code_.place(end);
}

// execute[[WriteArray]] = for each element: address[[e]]; pushi offset; addi; loadb; outb
void Templates::write_text(ExprId e) {
  const auto origin = code_.begin("execute[[WriteArray]]"_template, tree_[e].span);
  for (int offset = 0; offset < tree_.array_type(e)->length && has_room(tree_[e].span); ++offset) {
    address_within(e, offset);
    code_.emit(Op::loadb);
    code_.emit(Op::outb);
  }
}

// execute[[ArrayLiteral]] = for each element: address[[left]]; pushi offset; addi; value[[e]];
//                           convert; store‹s›
void Templates::assign_list(const Assignment& assignment, Span span) {
  const auto origin = code_.begin("execute[[ArrayLiteral]]"_template, span);
  assign_elements(assignment.left, 0, tree_[assignment.left].type, assignment.right);
}

void Templates::assign_elements(ExprId target, int offset, TypeId type, ExprId list) {
  const TypeId element = std::get<ArrayType>(tree_.types[type].node).element;
  for (const ExprId e : tree_[std::get<ArrayLiteral>(tree_[list].node).elements]) {
    if (!has_room(tree_[list].span)) return;
    if (is_simple(element)) {
      address_within(target, offset);
      value(e);
      convert_value(e, element);
      code_.emit(suffixed::store(element));
    } else {
      assign_elements(target, offset, element, e);
    }
    offset += tree_.types[element].size;
  }
}

// execute[[ArrayAssignment]] = execute[[StructAssignment]] = for each simple part:
//     address[[left]]; pushi offset; addi; address[[right]]; pushi offset; addi; load‹s›; store‹s›
void Templates::assign_whole(const Assignment& assignment, Span span) {
  const bool is_array = tree_.array_type(assignment.left) != nullptr;
  const auto origin = code_.begin(
      is_array ? "execute[[ArrayAssignment]]"_template : "execute[[StructAssignment]]"_template,
      span);
  // The parts that are still to be copied, the next one last.
  std::vector<TypeId> parts = {tree_[assignment.left].type};
  for (int offset = 0; !parts.empty() && has_room(span);) {
    const TypeId type = parts.back();
    parts.pop_back();
    if (const auto* array = std::get_if<ArrayType>(&tree_.types[type].node)) {
      if (tree_.types[type].size > 0)
        parts.insert(parts.end(), static_cast<std::size_t>(array->length), array->element);
    } else if (const auto* structure = std::get_if<StructType>(&tree_.types[type].node)) {
      const auto fields = tree_[structure->fields];
      for (auto field = fields.rbegin(); field != fields.rend(); ++field)
        parts.push_back(field->type);
    } else {
      address_within(assignment.left, offset);
      address_within(assignment.right, offset);
      code_.emit(suffixed::load(type));
      code_.emit(suffixed::store(type));
      offset += tree_.types[type].size;
    }
  }
}

// execute[[MultipleAssignment]] = for each: address[[target]]; value[[e]]; convert
//                                 then store‹s› for each, the last first
void Templates::execute(const ParallelAssignment& assignment, Span span) {
  const auto origin = code_.begin("execute[[MultipleAssignment]]"_template, span);
  const auto targets = tree_[assignment.targets], values = tree_[assignment.values];
  for (std::size_t i = 0; i < targets.size(); ++i) {
    address(targets[i]);
    value(values[i]);
    convert_value(values[i], tree_[targets[i]].type);
  }
  for (auto target = targets.rbegin(); target != targets.rend(); ++target) {
    code_.emit(suffixed::store(tree_[*target].type));
  }
}

// execute[[ChainedAssignment]] = address[[first]]; for each other target: address[[target]]; dupi
//                                then value[[e]], and for each target, the last first:
//                                convert; store‹s›; load‹s› unless it is the first
void Templates::execute(const ChainedAssignment& assignment, Span span) {
  const auto origin = code_.begin("execute[[ChainedAssignment]]"_template, span);
  const auto targets = tree_[assignment.targets];
  for (const ExprId target : targets) {
    address(target);
    if (target != targets.front()) code_.emit(Op::dupi);
  }
  value(assignment.value);
  TypeId type = tree_[assignment.value].type;
  for (auto target = targets.rbegin(); target != targets.rend(); ++target) {
    convert(type, tree_[*target].type);
    type = tree_[*target].type;
    code_.emit(suffixed::store(type));
    if (*target != targets.front()) code_.emit(suffixed::load(type));
  }
}

// execute[[Destructuring]] = for each: address[[target]]; address[[array]]; pushi offset; addi;
//                            load‹s›; convert; store‹s›
void Templates::execute(const Destructuring& assignment, Span span) {
  const auto origin = code_.begin("execute[[Destructuring]]"_template, span);
  const TypeId element = tree_.array_type(assignment.array)->element;
  int offset = 0;
  for (const ExprId target : tree_[assignment.targets]) {
    if (!has_room(span)) return;
    address(target);
    address_within(assignment.array, offset);
    code_.emit(suffixed::load(element));
    convert(element, tree_[target].type);
    code_.emit(suffixed::store(tree_[target].type));
    offset += tree_.types[element].size;
  }
}

// address[[Reference]] = push bp; pushi offset; addi; loadi
void Templates::address_of_reference(const VariableDefinition& parameter, ExprId e) {
  const auto origin = begin("address[[Reference]]"_template, e);
  emit_for_address(Op::push_bp);
  emit_for_address(Op::pushi, parameter.offset);
  emit_for_address(Op::addi);
  code_.emit(Op::loadi);
}

void Templates::address_within(ExprId whole, int offset) {
  address(whole);
  emit_for_address(Op::pushi, offset);
  emit_for_address(Op::addi);
}

void Templates::execute(const ConstructUse& use, Span span) {
  const ConstructMatch& match = tree_.matches[use.match];
  const auto origin = code_.begin(&match.construct->rule, span);
  emit_construct(match, span);
}

void Templates::value(const ConstructUse& use, ExprId e) {
  const ConstructMatch& match = tree_.matches[use.match];
  const auto origin = begin(&match.construct->rule, e);
  emit_construct(match, tree_[e].span);
}

// A chain of constructs that don't start with their left operand is nesting, though it is flat in
// the text.
void Templates::emit_construct(const ConstructMatch& match, Span span) {
  const Nesting::Level level = constructs_.enter(span, diagnostics_);
  if (!level || !has_room(span)) return;
  const Expansion expansion = expand(*match.construct, match.holes);
  work_ += expansion.too_large ? SIZE_MAX / 2 : expansion.steps.size();
  std::vector<Label> labels;
  for (const std::string_view name : expansion.labels)
    labels.push_back(new_label(name, ++labelled_));
  for (const CodeStep& step : expansion.steps) {
    if (!has_room(span)) return;
    if (step.item->kind == CodeItem::Kind::label) {
      code_.place(labels[step.label]);
    } else if (step.item->kind == CodeItem::Kind::instruction) {
      auto [instruction, mistake] = instruction_of(step, match.generic);
      if (!mistake.empty())
        diagnostics_.error("number-range"_code, span,
                           "this number doesn't fit the template: " + mistake);
      if (step.label != no_index)
        instruction.operand = static_cast<std::int32_t>(labels[step.label]);
      code_.emit(instruction);
    } else if (const Sort sort = match.construct->pattern.holes[step.item->hole].sort;
               is_statement(sort)) {
      execute(tree_.blocks[step.value]);
    } else if (sort == Sort::literal) {
      code_.emit(Op::pushi, static_cast<int>(step.value));
    } else if (step.item->text == "address") {
      address(step.value);
    } else {
      value(step.value);
      convert_value(step.value, machine_type(sort, match.generic));
    }
  }
}

}  // namespace pauta::oviedo
