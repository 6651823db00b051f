#include "lang/bpl/checker.h"

#include <fmt/core.h>

#include <map>
#include <unordered_map>
#include <utility>

#include "lang/bpl/frame.h"
#include "lang/common/wording.h"
#include "support/text.h"

namespace pauta::bpl {
namespace {

class Checker {
 public:
  Checker(const Tree& tree, const Course& course, Diagnostics& diagnostics);

  void check(const Function& function);

 private:
  struct Declared {
    const Local* local;
    bool used = false;
    // Some earlier command may have given it a value. There are no loops, so no later one can.
    bool assigned = false;
  };

  void check_parameters();
  void declare_locals();
  void check(const Command& command);
  void check(const Assignment& assignment);
  void check(const Operation& operation);
  void check(const Call& call);
  void check(const Get& get);
  void check(const Set& set);
  void check(const Return& result) { read(result.value); }
  void check(const If& conditional);

  void read(const Term& value);
  void assign(const Term& target);
  void check_element(const Term& array, const Term& index);
  bool is_integer(const Term& term);
  // False, with an error, if it isn't declared.
  bool use(const Term& term);
  Declared* local_named(const Term& term);
  const Term* local_numbered(std::int32_t number) const;

  std::string quote(Span span) const {
    return "'" + excerpt(diagnostics_.source().text(span)) + "'";
  }
  int line_of(Span span) const { return diagnostics_.source().line_of(span.begin); }

  const Course& course_;
  Diagnostics& diagnostics_;
  std::unordered_map<std::int32_t, const Function*> functions_;
  const Function* function_ = nullptr;
  // By number, then kind.
  std::map<std::pair<std::int32_t, Kind>, Declared> locals_;
};

Checker::Checker(const Tree& tree, const Course& course, Diagnostics& diagnostics)
    : course_(course), diagnostics_(diagnostics) {
  for (const Function& function : tree) {
    const auto [first, is_new] = functions_.insert({function.name.number, &function});
    if (is_new || function.name.number < 0) continue;
    diagnostics_.error("duplicate-name"_code, function.name.span,
                       fmt::format("{} is already defined, on line {}", quote(function.name.span),
                                   line_of(first->second->header)));
  }
}

void Checker::check(const Function& function) {
  function_ = &function;
  locals_.clear();
  check_parameters();
  declare_locals();
  for (const Command& command : function.commands) check(command);
  for (const Local& local : function.locals) {
    if (local_named(local.name)->used || diagnostics_.has_errors()) continue;
    diagnostics_.note("unused-name"_code, local.name.span,
                      quote(local.name.span) + " is never used");
  }
}

void Checker::check_parameters() {
  int position = 0;
  for (const Term& parameter : function_->parameters) {
    ++position;
    if (is_parameter(parameter.kind) && parameter.number == position) continue;
    diagnostics_.error(
        "parameter-number"_code, parameter.span,
        fmt::format("{} cannot be parameter {}", quote(parameter.span), position),
        fmt::format("call it pi{0} for an integer, or pa{0} for an array", position));
  }
}

void Checker::declare_locals() {
  std::size_t registers = 0;
  std::int64_t elements = 0;
  for (const Local& local : function_->locals) {
    const Term* namesake = local_numbered(local.name.number);
    locals_.insert({{local.name.number, local.name.kind}, {&local}});
    if (namesake != nullptr) {
      const Span earlier = namesake->span;
      diagnostics_.error("duplicate-name"_code, local.name.span,
                         fmt::format("{} has the number of {}, declared on line {}",
                                     quote(local.name.span), quote(earlier), line_of(earlier)),
                         "the locals of a function share one numbering");
    }
    if (local.name.kind == Kind::reg && ++registers == most_register_variables + 1) {
      diagnostics_.error("too-many-registers"_code, local.name.span,
                         fmt::format("a function has at most {} '{}' variables",
                                     most_register_variables, course_.word("reg")),
                         in_words_of(course_, "declare the others with 'var'"));
    }
    const bool fitted = elements <= most_frame_elements;
    elements += local.size.number;
    if (local.size.number < 1) {
      diagnostics_.error("array-size"_code, local.size.span, "an array needs at least one element");
    } else if (fitted && elements > most_frame_elements) {
      diagnostics_.error("array-size"_code, local.name.span,
                         "with this, the frame is larger than the 2 GiB that x86-64 can address");
    }
  }
}

void Checker::check(const Command& command) {
  if (!diagnostics_.full()) std::visit([&](const auto& form) { check(form); }, command.form);
}

void Checker::check(const Assignment& assignment) {
  read(assignment.value);
  assign(assignment.target);
}

void Checker::check(const Operation& operation) {
  read(operation.left);
  read(operation.right);
  assign(operation.target);
}

void Checker::check(const Call& call) {
  const std::string name = quote(call.function.span);
  const auto callee = functions_.find(call.function.number);
  const std::vector<Term>* parameters = nullptr;
  if (callee == functions_.end()) {
    diagnostics_.warning("external-function"_code, call.function.span,
                         name + " is not defined in this file, so it is taken to be external",
                         "pauta cannot run this call, but gcc can link it");
  } else if (callee->second->parameters.size() != call.arguments.size()) {
    diagnostics_.error("argument-count"_code, call.function.span,
                       fmt::format("{} takes {}, but is given {}", name,
                                   count_of(std::ssize(callee->second->parameters), "argument"),
                                   call.arguments.size()));
  } else {
    parameters = &callee->second->parameters;
  }
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const Term& argument = call.arguments[i];
    const bool gives_array = is_array(argument.kind);
    if (gives_array) {
      use(argument);
    } else {
      read(argument);
    }
    if (parameters == nullptr || is_array((*parameters)[i].kind) == gives_array) continue;
    diagnostics_.error(
        "argument-type"_code, argument.span,
        fmt::format("{} takes {} here, but {} is {}", name, gives_array ? "an integer" : "an array",
                    quote(argument.span), gives_array ? "an array" : "an integer"));
  }
  assign(call.target);
}

void Checker::check(const Get& get) {
  check_element(get.array, get.index);
  assign(get.target);
}

void Checker::check(const Set& set) {
  check_element(set.array, set.index);
  read(set.value);
}

void Checker::check(const If& conditional) {
  read(conditional.left);
  read(conditional.right);
  for (const Command& command : conditional.body) check(command);
}

void Checker::read(const Term& value) {
  if (!is_integer(value) || !use(value)) return;
  Declared* declared = local_named(value);
  if (declared == nullptr || std::exchange(declared->assigned, true)) return;
  // A line that was left out for its errors may have been the assignment.
  if (diagnostics_.has_errors()) return;
  diagnostics_.warning("unset-variable"_code, value.span,
                       quote(value.span) + " is used before it is given a value",
                       "locals start undefined");
}

void Checker::assign(const Term& target) {
  if (target.kind == Kind::constant) {
    diagnostics_.error("name-kind"_code, target.span,
                       quote(target.span) + " is a constant, so it cannot be assigned");
  } else if (is_integer(target) && use(target)) {
    if (Declared* declared = local_named(target)) declared->assigned = true;
  }
}

void Checker::check_element(const Term& array, const Term& index) {
  if (!is_array(array.kind)) {
    return diagnostics_.error("name-kind"_code, array.span,
                              quote(array.span) + " is an integer, not an array");
  }
  const Declared* declared = use(array) ? local_named(array) : nullptr;
  const std::int32_t size = declared != nullptr ? declared->local->size.number : 0;
  if (index.number < 0) {
    diagnostics_.error("index-out-of-range"_code, index.span,
                       fmt::format("the index {} is negative", index.number), "indices start at 0");
  } else if (size > 0 && index.number >= size) {
    diagnostics_.error(
        "index-out-of-range"_code, index.span,
        fmt::format("the index {} is out of range for {}", index.number, quote(array.span)),
        fmt::format("its indices run from 0 to {}", size - 1));
  }
}

bool Checker::is_integer(const Term& term) {
  if (!is_array(term.kind)) return true;
  diagnostics_.error("name-kind"_code, term.span, quote(term.span) + " is an array, not an integer",
                     in_words_of(course_, "reach its elements with 'get' and 'set'"));
  return false;
}

bool Checker::use(const Term& term) {
  if (term.kind == Kind::constant) return true;
  const Term* namesake = nullptr;
  if (is_parameter(term.kind)) {
    for (const Term& parameter : function_->parameters) {
      if (parameter.number == term.number) namesake = &parameter;
    }
  } else if (Declared* declared = local_named(term)) {
    declared->used = true;
    return true;
  } else {
    namesake = local_numbered(term.number);
  }
  if (namesake != nullptr && namesake->kind == term.kind) return true;
  diagnostics_.error(
      "undeclared-name"_code, term.span,
      fmt::format("{} is not declared in {}", quote(term.span), quote(function_->name.span)),
      namesake != nullptr ? fmt::format("did you mean {}?", quote(namesake->span))
                          : "declare a parameter in the function's first line, and a local between "
                            "'def' and 'enddef'");
  return false;
}

Checker::Declared* Checker::local_named(const Term& term) {
  const auto found = locals_.find({term.number, term.kind});
  return found == locals_.end() ? nullptr : &found->second;
}

const Term* Checker::local_numbered(std::int32_t number) const {
  const auto found = locals_.lower_bound({number, Kind::constant});
  return found != locals_.end() && found->first.first == number ? &found->second.local->name
                                                                : nullptr;
}

}  // namespace

void check(const Tree& tree, const Course& course, Diagnostics& diagnostics) {
  Checker checker(tree, course, diagnostics);
  for (const Function& function : tree) checker.check(function);
}

}  // namespace pauta::bpl
