#include "lang/oviedo/checker.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "lang/oviedo/assignments.h"
#include "lang/oviedo/construct_code.h"
#include "lang/oviedo/typing.h"
#include "support/text.h"

namespace pauta::oviedo {
namespace {

// Whether control gets past a statement. After `while (1)` the code has a path that no run takes:
// the function still needs its `ret` there, but deserves no warning.
enum class Flow { stops, only_in_code, goes_on };

// A block that holds a `return`, and the last of those.
struct Exit {
  Flow flow = Flow::goes_on;
  Span where;
};

class Checker {
 public:
  Checker(Tree& tree, Diagnostics& diagnostics)
      : tree_(tree),
        diagnostics_(diagnostics),
        scopes_(tree, diagnostics),
        typing_(tree, scopes_, diagnostics),
        assignments_(tree, typing_, diagnostics) {}

  void check_program(NameId main, const Purpose& purpose) {
    for (const Definition definition : tree_.definitions) {
      if (diagnostics_.full()) return;
      define(definition);
    }
    check_main(main, purpose);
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
    const std::vector<Statement>& all = tree_.initialisers;
    if (initialised_ < all.size() &&
        all[initialised_].span.begin == tree_.variables[definition.id].name.span.begin) {
      check(all[initialised_++]);
    }
  }

  void check_main(NameId name, const Purpose& purpose) {
    const std::string hint = fmt::format("write {}", tree_.syntax->hints.main);
    const auto main = scopes_.function_or_global(name);
    if (!main || main->kind != Definition::Kind::function) {
      if (tree_.names.is_doubtful(name)) return;
      const auto report = purpose.runs ? &Diagnostics::error : &Diagnostics::note;
      return (diagnostics_.*report)("no-main"_code, std::nullopt,
                                    "there is no function 'main' to start at", hint);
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
      flow = std::min(flow, check(statement));
    }
    return flow;
  }

  Flow check(const Statement& statement) {
    return std::visit([&](const auto& node) { return check(node, statement.span); },
                      statement.node);
  }

  Flow check(const Write& write, Span) {
    for (const ExprId value : tree_[write.values]) {
      typing_.infer(value);
      if (!is_text(tree_, value)) typing_.require_simple(value, "written");
    }
    return Flow::goes_on;
  }

  Flow check(const Read& read, Span) {
    for (const ExprId target : tree_[read.targets]) {
      typing_.infer(target);
      if (typing_.require_lvalue(target, "read into")) typing_.require_convertible(target, "read");
    }
    return Flow::goes_on;
  }

  // Each of the forms of assignment.
  template <class Node>
  Flow check(const Node& assignment, Span span) {
    assignments_.check(assignment, span);
    return Flow::goes_on;
  }

  Flow check(const If& first, Span) {
    Flow flow = Flow::stops;
    for (const If* rung = &first;;) {
      check_condition(rung->condition);
      flow = std::max(flow, check(rung->then_part));
      const Statement* next = tree_.else_if(rung->else_part);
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
    typing_.require_truth(condition, "condition-type"_code, "a condition");
  }

  Flow check(const InvocationStatement& statement, Span) {
    typing_.infer(statement.call);
    return Flow::goes_on;
  }

  Flow check(const Return& exit, Span span) {
    last_return_ = span;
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

  Flow check(const ConstructUse& use, Span) {
    const ConstructMatch& match = tree_.matches[use.match];
    std::map<std::uint32_t, Exit> exits;
    for_each_value(match.construct->pattern, match.holes,
                   [&](const Hole& hole, std::uint32_t value) {
                     if (is_expression(hole.sort)) typing_.infer(value);
                     if (!is_statement(hole.sort)) return;
                     const Span before = last_return_;
                     const Flow flow = check(tree_.blocks[value]);
                     if (last_return_ != before) exits[value] = {flow, last_return_};
                   });
    return typing_.check_holes(use) && !exits.empty() ? flow_through(match, exits) : Flow::goes_on;
  }

  // Follows a construct's code, given the blocks in it that hold a `return`.
  Flow flow_through(const ConstructMatch& match, const std::map<std::uint32_t, Exit>& exits) {
    const Construct& construct = *match.construct;
    const StackTrace trace = trace_stack(expand(construct, match.holes), [&](const CodeStep& step,
                                                                             Stack& stack) {
      StepEffect effect = apply_step(construct, match.generic, step, stack);
      const auto exit = step.item->text == "execute" ? exits.find(step.value) : exits.end();
      if (exit == exits.end()) return effect;
      effect.goes_on = exit->second.flow != Flow::stops;
      if (stack.empty()) return effect;
      diagnostics_.error(
          "return-in-construct"_code, exit->second.where,
          fmt::format("a function cannot return from inside {}, whose code keeps {} on the stack",
                      construct.name(), describe_stack(stack)),
          "keep the result in a variable, and return after it");
      effect.mistake = "reported";
      return effect;
    });
    return trace.before.back() || trace.culprit != nullptr ? Flow::goes_on : Flow::stops;
  }

  std::string function_name() const { return excerpt(tree_.names[function_->name.id]); }

  Tree& tree_;
  Diagnostics& diagnostics_;
  Scopes scopes_;
  Typing typing_;
  Assignments assignments_;
  const Function* function_ = nullptr;
  // How many of the globals' initialisers have been checked.
  std::size_t initialised_ = 0;
  Span last_return_;
};

}  // namespace

void check(Tree& tree, const Purpose& purpose, Diagnostics& diagnostics) {
  const NameId main = tree.names.intern("main");
  Checker(tree, diagnostics).check_program(main, purpose);
}

}  // namespace pauta::oviedo
