#include "lang/oviedo/checker.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "lang/oviedo/typing.h"
#include "support/text.h"

namespace pauta::oviedo {
namespace {

// Whether control gets past a statement. After `while (1)` the code has a path that no run takes:
// the function still needs its `ret` there, but deserves no warning.
enum class Flow { stops, only_in_code, goes_on };

class Checker {
 public:
  Checker(Tree& tree, Conversions conversions, Diagnostics& diagnostics)
      : tree_(tree),
        diagnostics_(diagnostics),
        scopes_(tree, diagnostics),
        typing_(tree, scopes_, conversions, diagnostics) {}

  void check_program(NameId main) {
    for (const Definition definition : tree_.definitions) {
      if (diagnostics_.full()) return;
      define(definition);
    }
    check_main(main);
    if (!diagnostics_.has_errors()) scopes_.note_unused_names();
  }

 private:
  void define(Definition definition) {
    if (definition.kind == Definition::Kind::structure) return scopes_.define_struct(definition.id);
    scopes_.define_global(definition);
    if (definition.kind == Definition::Kind::function) {
      return check_function(tree_.functions[definition.id]);
    }
    TypeId& type = tree_.variables[definition.id].type;
    type = scopes_.resolve(type);
  }

  void check_main(NameId name) {
    const std::string hint = fmt::format("write {}", vocabulary_of(tree_.dialect).main);
    const auto main = scopes_.global(name);
    if (!main || main->kind != Definition::Kind::function) {
      if (tree_.names.is_doubtful(name)) return;
      return diagnostics_.error("no-main"_code, {}, "there is no function 'main' to start at",
                                hint);
    }
    tree_.main = main->id;
    Function& function = tree_.functions[main->id];
    function.used = true;
    if (!function.damaged_head && (is_simple(function.result) || !function.parameters.empty())) {
      diagnostics_.error("main-signature"_code, function.name.span,
                         "'main' must take no parameters and have no result", hint);
    }
  }

  void check_function(Function& function) {
    function_ = &function;
    function.result = simple_in_head(function.result, function.name, "the result of");
    for (VariableId id = function.parameters.begin; id < function.parameters.end; ++id) {
      VariableDefinition& parameter = tree_.variables[id];
      parameter.type = simple_in_head(parameter.type, parameter.name, "the parameter");
      scopes_.define_local(id);
    }
    for (VariableId id = function.locals.begin; id < function.locals.end; ++id) {
      tree_.variables[id].type = scopes_.resolve(tree_.variables[id].type);
      scopes_.define_local(id);
    }
    const Flow flow = check(function.body);
    function.reaches_end = flow != Flow::stops;
    const bool is_main = tree_.names[function.name.id] == "main";
    if (flow == Flow::goes_on && is_simple(function.result) && !function.damaged_body && !is_main) {
      diagnostics_.warning(
          "missing-return"_code, function.name.span,
          fmt::format("'{}' can reach its end without a 'return', and gives 0 then",
                      function_name()),
          "end every path with a 'return'");
    }
    scopes_.leave_function();
  }

  // A parameter that is no simple type keeps its type, so that its uses are checked as meant.
  TypeId simple_in_head(TypeId written, const Name& name, std::string_view what) {
    const TypeId type = scopes_.resolve(written);
    if (type <= error_type) return type;
    diagnostics_.error(
        "not-simple"_code, name.span,
        fmt::format("{} '{}' is {}, but must be a char, an int or {}", what,
                    excerpt(tree_.names[name.id]), typing_.a_type(type), typing_.a_type(real_type)),
        "functions share arrays and structs through global variables");
    return type;
  }

  Flow check(Block block) {
    Flow flow = Flow::goes_on;
    bool noted = false;
    for (const Statement& statement : tree_[block]) {
      if (diagnostics_.full()) break;
      if (flow == Flow::stops && !std::exchange(noted, true)) {
        diagnostics_.note("unreachable-statement"_code, statement.span,
                          "this statement never runs: the function has returned by then");
      }
      flow =
          std::min(flow, std::visit([&](const auto& node) { return check(node, statement.span); },
                                    statement.node));
    }
    return flow;
  }

  Flow check(const Write& write, Span) {
    for (const ExprId value : tree_[write.values]) {
      typing_.infer(value);
      typing_.require_simple(value, "written");
    }
    return Flow::goes_on;
  }

  Flow check(const Read& read, Span) {
    for (const ExprId target : tree_[read.targets]) check_target(target, "read into", "read");
    return Flow::goes_on;
  }

  Flow check(const Assignment& assignment, Span) {
    const bool assignable = check_target(assignment.left, "assign to", "assigned");
    const TypeId wanted = tree_[assignment.left].type;
    const TypeId given = typing_.infer(assignment.right);
    if (!typing_.is_faulty(assignment.right) && assignable && !typing_.fits(given, wanted)) {
      typing_.report_misfit(
          "assign-type"_code, assignment.right, wanted,
          fmt::format("cannot assign {} to {}, which is {}", typing_.a_type(given),
                      typing_.quoted(assignment.left), typing_.a_type(wanted)));
    }
    return Flow::goes_on;
  }

  bool check_target(ExprId target, std::string_view verb, std::string_view done) {
    typing_.infer(target);
    const auto& node = tree_[target].node;
    if (std::holds_alternative<VariableUse>(node) || std::holds_alternative<ArrayAccess>(node) ||
        std::holds_alternative<FieldAccess>(node)) {
      return typing_.require_simple(target, done);
    }
    diagnostics_.error("not-an-lvalue"_code, tree_[target].span,
                       fmt::format("cannot {} {}, which is not a variable, an element or a field",
                                   verb, typing_.quoted(target)));
    return false;
  }

  Flow check(const If& first, Span) {
    Flow flow = Flow::stops;
    for (const If* rung = &first;;) {
      check_condition(rung->condition);
      flow = std::max(flow, check(rung->then_part));
      const Statement* next = tree_.else_if(*rung);
      if (next == nullptr) return std::max(flow, check(rung->else_part));
      rung = &std::get<If>(next->node);
    }
  }

  Flow check(const While& loop, Span) {
    check_condition(loop.condition);
    check(loop.body);
    const auto* constant = std::get_if<Literal>(&tree_[loop.condition].node);
    return constant != nullptr && constant->bits != 0 ? Flow::only_in_code : Flow::goes_on;
  }

  void check_condition(ExprId condition) {
    typing_.infer(condition);
    typing_.require_int(condition, "condition-type"_code, "a condition");
  }

  Flow check(const InvocationStatement& statement, Span) {
    typing_.infer(statement.call);
    return Flow::goes_on;
  }

  Flow check(const Return& exit, Span span) {
    const TypeId wanted = function_->result;
    if (!exit.value) {
      if (wanted != void_type && !function_->damaged_head) {
        diagnostics_.error(
            "return-type"_code, span,
            fmt::format("'{}' has a result, so 'return' needs a value", function_name()));
      }
      return Flow::stops;
    }
    const TypeId given = typing_.infer(*exit.value);
    if (wanted == void_type) {
      diagnostics_.error(
          "return-type"_code, span,
          fmt::format("'{}' has no result, so it cannot return a value", function_name()),
          "give the function a result type, or remove this");
    } else if (!typing_.is_faulty(*exit.value) && is_simple(wanted) &&
               !typing_.fits(given, wanted)) {
      typing_.report_misfit(
          "return-type"_code, *exit.value, wanted,
          fmt::format("cannot return {} from '{}', whose result is {}", typing_.a_type(given),
                      function_name(), typing_.a_type(wanted)));
    }
    return Flow::stops;
  }

  std::string function_name() const { return excerpt(tree_.names[function_->name.id]); }

  Tree& tree_;
  Diagnostics& diagnostics_;
  Scopes scopes_;
  Typing typing_;
  const Function* function_ = nullptr;
};

}  // namespace

void check(Tree& tree, Conversions conversions, Diagnostics& diagnostics) {
  const NameId main = tree.names.intern("main");
  Checker(tree, conversions, diagnostics).check_program(main);
}

}  // namespace pauta::oviedo
