// The code templates of C--, Python-- and dlp. ‹s› is the suffix of the type in question.
//
// A chain such as a+b+c, a.b.c or an `else if` ladder can be as long as a file, so its template
// loops where the lecture's recurses: it opens every link on the way in, and finishes each on the
// way out.
#include "lang/oviedo/templates.h"

#include "lang/oviedo/directives.h"
#include "lang/oviedo/selection.h"

namespace pauta::oviedo {
namespace {

using mapl::Label;
using mapl::Op;

class Templates {
 public:
  Templates(const Tree& tree, mapl::Program& program)
      : tree_(tree),
        symbols_(program.symbols),
        code_(program),
        directives_(tree, program.source, code_) {
    for (const Function& each : tree_.functions) {
      entries_.push_back(code_.new_label(directives_.name_of(each.name)));
    }
  }

  // run[[Program]] = #source; call main; halt; define[[each definition]]
  void run() {
    const auto origin = code_.begin("run[[Program]]", tree_.functions[tree_.main].name.span);
    directives_.source();
    code_.emit(Op::call, entries_[tree_.main]);
    code_.emit(Op::halt);
    for (const auto [kind, id] : tree_.definitions) {
      switch (kind) {
        case Definition::Kind::variable: define_variable(tree_.variables[id]); break;
        case Definition::Kind::structure: define_struct(id); break;
        case Definition::Kind::function: define_function(id); break;
      }
    }
  }

 private:
  // define[[Variable]] = #global name: type
  void define_variable(const VariableDefinition& global) {
    const auto origin = code_.begin("define[[Variable]]", global.name.span);
    directives_.global(global);
  }

  // define[[Struct]] = #type name: { fields }
  void define_struct(TypeId type) {
    const auto& structure = std::get<StructType>(tree_.types[type].node);
    const auto origin = code_.begin("define[[Struct]]", structure.name->span);
    directives_.type(type);
  }

  // define[[Function]] = #func; #param...; #ret; #local...; name: enter locals;
  //                      execute[[each statement]]; ret 0, locals, params
  // The last only if the end can be reached. A function with a result returns zero there.
  void define_function(FunctionId id) {
    function_ = &tree_.functions[id];
    const auto origin = code_.begin("define[[Function]]", function_->span);
    directives_.function(*function_);
    code_.place(entries_[id]);
    const CodeAddress entry = code_.here();
    code_.emit(Op::enter, function_->local_bytes);
    execute(function_->body);
    if (function_->reaches_end) {
      if (function_->result != void_type) code_.emit(suffixed::push(function_->result), 0);
      ret();
    }
    symbols_.routines[id].code = {entry, code_.here()};
  }

  // Each statement starts with #line.
  void execute(Block block) {
    for (const Statement& statement : tree_[block]) {
      directives_.line(statement.span);
      std::visit([&](const auto& node) { execute(node, statement.span); }, statement.node);
    }
  }

  // execute[[Write]] = for each: value[[e]]; out‹s›
  //                    then pushb 32; outb for printsp, and pushb 10; outb for println
  void execute(const Write& write, Span span) {
    const auto origin = code_.begin("execute[[Write]]", span);
    for (const ExprId e : tree_[write.values]) {
      value(e);
      code_.emit(suffixed::out(tree_[e].type));
    }
    if (write.ending != '\0') {
      code_.emit(Op::pushb, write.ending);
      code_.emit(Op::outb);
    }
  }

  // execute[[Read]] = for each: address[[e]]; in‹s›; store‹s›
  void execute(const Read& read, Span span) {
    const auto origin = code_.begin("execute[[Read]]", span);
    for (const ExprId e : tree_[read.targets]) {
      address(e);
      code_.emit(suffixed::in(tree_[e].type));
      code_.emit(suffixed::store(tree_[e].type));
    }
  }

  // execute[[Assignment]] = address[[left]]; value[[right]]; convert; store‹s›
  void execute(const Assignment& assignment, Span span) {
    const auto origin = code_.begin("execute[[Assignment]]", span);
    const TypeId type = tree_[assignment.left].type;
    address(assignment.left);
    value(assignment.right);
    convert(assignment.right, type);
    code_.emit(suffixed::store(type));
  }

  // execute[[If]] = value[[c]]; jz else; then-part; jmp end; else: else-part; end:
  // In dlp, without an else: value[[c]]; jz end; then-part; end:
  void execute(const If& first, Span span) {
    const std::size_t outer_rungs = ends_.size();
    for (const If* rung = &first;;) {
      code_.open("execute[[If]]", span);
      const std::uint32_t number = ++labelled_;
      const bool one_armed = tree_.dialect == Dialect::dlp && !rung->has_else;
      const Label end = ends_.emplace_back(new_label("end", number));
      const Label otherwise = one_armed ? end : new_label("else", number);
      int_value(rung->condition);
      code_.emit(Op::jz, otherwise);
      execute(rung->then_part);
      if (one_armed) break;
      code_.emit(Op::jmp, end);
      code_.place(otherwise);
      const Statement* next = tree_.else_if(*rung);
      if (next == nullptr) {
        execute(rung->else_part);
        break;
      }
      rung = &std::get<If>(next->node);
      span = next->span;
      directives_.line(span);
    }
    for (; ends_.size() > outer_rungs; ends_.pop_back()) {
      code_.place(ends_.back());
      code_.close();
    }
  }

  // execute[[While]] = top: value[[c]]; jz end; body; jmp top; end:
  void execute(const While& loop, Span span) {
    const auto origin = code_.begin("execute[[While]]", span);
    const std::uint32_t number = ++labelled_;
    const Label top = new_label("top", number), end = new_label("end", number);
    code_.place(top);
    int_value(loop.condition);
    code_.emit(Op::jz, end);
    execute(loop.body);
    code_.emit(Op::jmp, top);
    code_.place(end);
  }

  // execute[[Invocation]] = value[[call]]; pop‹s› if it has a result
  void execute(const InvocationStatement& statement, Span span) {
    const auto origin = code_.begin("execute[[Invocation]]", span);
    const TypeId result = tree_[statement.call].type;
    value(statement.call);
    if (result != void_type) code_.emit(suffixed::pop(result));
  }

  // execute[[Return]] = value[[e]]; convert; ret result, locals, params
  void execute(const Return& exit, Span span) {
    const auto origin = code_.begin("execute[[Return]]", span);
    if (exit.value) {
      value(*exit.value);
      convert(*exit.value, function_->result);
    }
    ret();
  }

  void value(ExprId e) {
    std::visit([&](const auto& node) { value(node, e); }, tree_[e].node);
  }

  // Only a tree without errors is translated.
  void value(const Missing&, ExprId) {}

  // value[[Literal]] = pushi n, pushb code or pushf x
  void value(const Literal& literal, ExprId e) {
    const auto origin = code_.begin("value[[Literal]]", tree_[e].span);
    code_.emit(suffixed::push(tree_[e].type), static_cast<int>(literal.bits));
  }

  // value[[Variable]] = value[[Indexing]] = value[[FieldAccess]] = address[[e]]; load‹s›
  void value(const VariableUse&, ExprId e) { value_at_address("value[[Variable]]", e); }
  void value(const ArrayAccess&, ExprId e) { value_at_address("value[[Indexing]]", e); }
  void value(const FieldAccess&, ExprId e) { value_at_address("value[[FieldAccess]]", e); }
  void value_at_address(const char* name, ExprId e) {
    const auto origin = code_.begin(name, tree_[e].span);
    address(e);
    code_.emit(suffixed::load(tree_[e].type));
  }

  // value[[Arithmetic]] = value[[Comparison]] = value[[Logical]] =
  //     value[[left]]; convert; value[[right]]; convert; the operation, all in the common type
  void value(const Binary&, ExprId e) {
    const std::size_t outer_links = links_.size();
    while (const auto* binary = std::get_if<Binary>(&tree_[e].node)) {
      code_.open(is_arithmetic(binary->op) ? "value[[Arithmetic]]"
                 : is_logical(binary->op)  ? "value[[Logical]]"
                                           : "value[[Comparison]]",
                 tree_[e].span);
      links_.push_back(e);
      e = binary->left;
    }
    value(e);
    for (; links_.size() > outer_links; links_.pop_back()) {
      const auto& binary = std::get<Binary>(tree_[links_.back()].node);
      convert(binary.left, binary.common_type);
      value(binary.right);
      convert(binary.right, binary.common_type);
      code_.emit(suffixed::operation(binary.op, binary.common_type));
      code_.close();
    }
  }

  // value[[UnaryNot]] = value[[e]]; not
  void value(const UnaryNot& negation, ExprId e) {
    const auto origin = code_.begin("value[[UnaryNot]]", tree_[e].span);
    int_value(negation.operand);
    code_.emit(Op::not_);
  }

  // value[[UnaryMinus]] = push‹s› 0; value[[e]]; convert; sub‹s›
  void value(const UnaryMinus& minus, ExprId e) {
    const auto origin = code_.begin("value[[UnaryMinus]]", tree_[e].span);
    const TypeId type = tree_[e].type;
    code_.emit(suffixed::push(type), 0);
    value(minus.operand);
    convert(minus.operand, type);
    code_.emit(suffixed::operation(Operator::subtract, type));
  }

  // value[[Cast]] = value[[e]]; convert
  void value(const Cast& cast, ExprId e) {
    const auto origin = code_.begin("value[[Cast]]", tree_[e].span);
    value(cast.operand);
    convert(cast.operand, cast.target);
  }

  // value[[Invocation]] = for each argument: value[[a]]; convert
  //                       then call name
  void value(const Invocation& call, ExprId e) {
    const auto origin = code_.begin("value[[Invocation]]", tree_[e].span);
    auto parameter = tree_[tree_.functions[call.callee].parameters].begin();
    for (const ExprId argument : tree_[call.arguments]) {
      value(argument);
      convert(argument, parameter++->type);
    }
    code_.emit(Op::call, entries_[call.callee]);
  }

  // address[[Indexing]] and address[[FieldAccess]] both start with the address of the whole.
  void address(ExprId e) {
    const std::size_t outer_links = links_.size();
    while (!std::holds_alternative<VariableUse>(tree_[e].node)) {
      const auto* element = std::get_if<ArrayAccess>(&tree_[e].node);
      code_.open(element ? "address[[Indexing]]" : "address[[FieldAccess]]", tree_[e].span);
      links_.push_back(e);
      e = element ? element->array : std::get<FieldAccess>(tree_[e].node).record;
    }
    address(std::get<VariableUse>(tree_[e].node), tree_[e].span);
    for (; links_.size() > outer_links; links_.pop_back()) {
      const Expr& part = tree_[links_.back()];
      if (const auto* element = std::get_if<ArrayAccess>(&part.node)) {
        finish_address(*element, part);
      } else {
        finish_address(std::get<FieldAccess>(part.node));
      }
      code_.close();
    }
  }

  // address[[Variable]] = pusha address, for a global
  //                       push bp; pushi offset; addi, for the others
  void address(const VariableUse& use, Span span) {
    const auto origin = code_.begin("address[[Variable]]", span);
    const VariableDefinition& variable = tree_.variables[use.variable];
    if (variable.global) return code_.emit(Op::pusha, variable.offset);
    emit_for_address(Op::push_bp);
    emit_for_address(Op::pushi, variable.offset);
    emit_for_address(Op::addi);
  }

  // address[[Indexing]] = address[[array]]; value[[index]]; pushi element-size; muli; addi
  void finish_address(const ArrayAccess& access, const Expr& element) {
    const Expr& array = tree_[access.array];
    int_value(access.index);
    const int length = std::get<ArrayType>(tree_.types[array.type].node).length;
    symbols_.indexings.push_back({code_.here(), length, array.span, element.span});
    emit_for_address(Op::pushi, tree_.types[element.type].size);
    emit_for_address(Op::muli);
    emit_for_address(Op::addi);
  }

  // address[[FieldAccess]] = address[[struct]]; pushi offset; addi
  void finish_address(const FieldAccess& access) {
    emit_for_address(Op::pushi, tree_.variables[access.field].offset);
    emit_for_address(Op::addi);
  }

  // convert(a, b) = b2i, i2f, f2i, i2b, or two of them through int
  void convert(ExprId e, TypeId to) {
    const TypeId from = tree_[e].type;
    if (from == to) return;
    if (from != int_type) code_.emit(from == char_type ? Op::b2i : Op::f2i);
    if (to != int_type) code_.emit(to == char_type ? Op::i2b : Op::i2f);
  }

  // Where an int is wanted, Python-- may have widened a char.
  void int_value(ExprId e) {
    value(e);
    convert(e, int_type);
  }

  void ret() {
    code_.emit(mapl::Instruction::ret(
        {tree_.types[function_->result].size, function_->local_bytes, function_->parameter_bytes}));
  }

  // dlp spells these `pusha bp`, `push`, `mul` and `add`.
  void emit_for_address(Op op, int operand = 0) {
    const bool dlp = tree_.dialect == Dialect::dlp;
    code_.emit({op, dlp ? mapl::Spelling::other : mapl::Spelling::usual, 0, operand});
  }

  Label new_label(std::string_view stem, std::uint32_t number) {
    return code_.new_label(directives_.numbered(stem, number));
  }

  const Tree& tree_;
  Symbols& symbols_;
  mapl::Emitter code_;
  Directives directives_;
  // By FunctionId.
  std::vector<Label> entries_;
  const Function* function_ = nullptr;
  // The ifs and whiles so far.
  std::uint32_t labelled_ = 0;
  // The open links of chains, and the `end` labels of ladders, the innermost last.
  std::vector<ExprId> links_;
  std::vector<Label> ends_;
};

}  // namespace

void translate(const Tree& tree, mapl::Program& program) { Templates(tree, program).run(); }

}  // namespace pauta::oviedo
