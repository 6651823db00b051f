#include "lang/bpl/templates.h"

#include "lang/bpl/template_table.h"

#include <fmt/core.h>

namespace pauta::bpl {

using x86::text_of;

// define[[Function]] = fN: pushq %rbp; movq %rsp, %rbp; subq $size, %rsp;
//                      save the registers of its reg variables; execute each command
void Templates::define() {
  const auto origin = code_.begin("define[[Function]]"_template, function_.span);
  const std::string name = fmt::format("f{}", function_.name.number);
  code_.blank_line();
  code_.directive(".globl " + name);
  code_.place(name);
  code_.emit("pushq", "%rbp");
  code_.emit("movq", "%rsp", "%rbp");
  draw_frame();
  if (frame_.size() > 0) code_.emit("subq", fmt::format("${}", frame_.size()), "%rsp");
  save(frame_.callee_saves());
  for (const Command& command : function_.commands) {
    code_.blank_line();
    execute(command);
  }
}

// A comment for each slot: "# vi1: -4", "# rbx: -24".
void Templates::draw_frame() {
  for (const Local& local : function_.locals) {
    if (local.name.kind == Kind::reg) continue;
    code_.comment(fmt::format("{}{}: {}", is_array(local.name.kind) ? "va" : "vi",
                              local.name.number, frame_.home_of(local.name).value));
  }
  for (const auto* saves : {&frame_.callee_saves(), &frame_.parameter_saves()}) {
    for (const auto& [live, slot] : *saves) {
      code_.comment(fmt::format("{}: {}", name_of(live.base).substr(1), slot.value));
    }
  }
}

void Templates::execute(const Command& command) {
  std::visit([&](const auto& form) { execute(form, command.span); }, command.form);
}

// execute[[t = v]] = movl v, t
void Templates::execute(const Assignment& assignment, Span span) {
  const auto origin = code_.begin("execute[[Assignment]]"_template, span);
  move(operand(assignment.value), operand(assignment.target));
}

// execute[[t = a op b]] = movl a, %eax; op b, %eax; movl %eax, t
void Templates::execute(const Operation& operation, Span span) {
  const auto origin = code_.begin("execute[[Operation]]"_template, span);
  code_.emit("movl", operand(operation.left), "%eax");
  switch (operation.arithmetic) {
    case Arithmetic::add: code_.emit("addl", operand(operation.right), "%eax"); break;
    case Arithmetic::subtract: code_.emit("subl", operand(operation.right), "%eax"); break;
    case Arithmetic::multiply: code_.emit("imull", operand(operation.right), "%eax"); break;
    case Arithmetic::divide: divide(operation.right); break;
  }
  code_.emit("movl", "%eax", operand(operation.target));
}

// idivl takes no constant, and it destroys %edx, where a third parameter lives.
void Templates::divide(const Term& divisor) {
  const bool has_third_parameter = function_.parameters.size() == 3;
  code_.emit("movl", operand(divisor), "%ecx");
  if (has_third_parameter) code_.emit("movq", "%rdx", "%r8");
  code_.emit("cltd");
  code_.emit("idivl", "%ecx");
  if (has_third_parameter) code_.emit("movq", "%r8", "%rdx");
}

// execute[[t = call f args]] = save the parameters; pass each argument; call f;
//                              restore the parameters; movl %eax, t
void Templates::execute(const Call& call, Span span) {
  const auto origin = code_.begin("execute[[Call]]"_template, span);
  save(frame_.parameter_saves());
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    pass(call.arguments[i], x86::argument_registers[i]);
  }
  code_.emit("call", fmt::format("f{}", call.function.number));
  restore(frame_.parameter_saves());
  code_.emit("movl", "%eax", operand(call.target));
}

// A parameter comes from its saved copy, since an earlier argument may have taken its register.
void Templates::pass(const Term& argument, x86::Register to) {
  const std::string from =
      is_parameter(argument.kind)
          ? text_of(frame_.parameter_saves()[static_cast<std::size_t>(argument.number - 1)].slot)
          : operand(argument);
  if (is_array(argument.kind)) {
    code_.emit(argument.kind == Kind::vet ? "leaq" : "movq", from, name_of(to));
  } else {
    code_.emit("movl", from, name_of(to, int_bytes));
  }
}

// execute[[get a index i to t]] = movl 4*i(a), t
void Templates::execute(const Get& get, Span span) {
  const auto origin = code_.begin("execute[[Get]]"_template, span);
  move(element(get.array, get.index), operand(get.target));
}

// execute[[set a index i with v]] = movl v, 4*i(a)
void Templates::execute(const Set& set, Span span) {
  const auto origin = code_.begin("execute[[Set]]"_template, span);
  move(operand(set.value), element(set.array, set.index));
}

// execute[[return v]] = movl v, %eax; restore the saved registers; leave; ret
void Templates::execute(const Return& result, Span span) {
  const auto origin = code_.begin("execute[[Return]]"_template, span);
  code_.emit("movl", operand(result.value), "%eax");
  restore(frame_.callee_saves());
  code_.emit("leave");
  code_.emit("ret");
}

// execute[[if a rel b; C; endif]] = movl a, %eax; cmpl b, %eax; jump unless rel to end; C; end:
void Templates::execute(const If& conditional, Span span) {
  // In the order of Relation: eq, ne, lt, le, gt, ge.
  constexpr std::string_view jump_unless[] = {"jne", "je", "jge", "jg", "jle", "jl"};
  const auto origin = code_.begin("execute[[If]]"_template, span);
  const std::string end = fmt::format(".Lf{}_endif{}", function_.name.number, ++conditionals_);
  code_.emit("movl", operand(conditional.left), "%eax");
  code_.emit("cmpl", operand(conditional.right), "%eax");
  code_.emit(jump_unless[static_cast<int>(conditional.relation)], end);
  for (const Command& command : conditional.body) execute(command);
  code_.place(end);
}

void Templates::save(const std::vector<Frame::Save>& saves) {
  for (const auto& [live, slot] : saves) {
    code_.emit(live.size == 8 ? "movq" : "movl", text_of(live), text_of(slot));
  }
}

void Templates::restore(const std::vector<Frame::Save>& saves) {
  for (const auto& [live, slot] : saves) {
    code_.emit(live.size == 8 ? "movq" : "movl", text_of(slot), text_of(live));
  }
}

// No instruction moves from memory to memory.
void Templates::move(const std::string& from, const std::string& to) {
  const bool both_in_memory = from.ends_with(')') && to.ends_with(')');
  if (both_in_memory) code_.emit("movl", from, "%eax");
  code_.emit("movl", both_in_memory ? "%eax" : from, to);
}

// A vet is in the frame, but an array parameter only points at its array.
std::string Templates::element(const Term& array, const Term& index) {
  const x86::Operand home = frame_.home_of(array);
  const std::int64_t displacement = home.value + std::int64_t{int_bytes} * index.number;
  if (displacement <= INT32_MAX) return text_of(x86::in_memory(displacement, home.base, int_bytes));
  code_.emit("movl", operand(index), "%ecx");
  return fmt::format("({},%rcx,{})", text_of(home), int_bytes);
}

std::string Templates::operand(const Term& term) const {
  return term.kind == Kind::constant ? fmt::format("${}", term.number)
                                     : text_of(frame_.home_of(term));
}

}  // namespace pauta::bpl
