#include "lang/bpl/handout.h"

#include <map>

#include "lang/common/wording.h"
#include "support/overloaded.h"

namespace pauta::bpl {
namespace {

class HandoutChecker {
 public:
  HandoutChecker(const Course& course, Diagnostics& diagnostics)
      : course_(course), diagnostics_(diagnostics) {}

  void check(const Function& function) {
    check_locals(function);
    for (const Command& command : function.commands) {
      check(command);
      if (std::holds_alternative<Return>(command.form) && &command != &function.commands.back()) {
        require("early-return", command.span, "'return' stands last, or inside an 'if'");
      }
    }
  }

 private:
  void check_locals(const Function& function) {
    std::map<Kind, std::size_t> of_kind;
    std::size_t count = 0;
    for (const Local& local : function.locals) {
      const Span span = local.name.span;
      if (local.name.kind == Kind::reg) require("reg", span, "there are no 'reg' variables");
      if (++count == few_locals + 1) {
        require("many-locals", span, "a function has at most five locals");
      }
      if (++of_kind[local.name.kind] == few_of_a_kind + 1) {
        require("many-of-a-kind", span, "a function has at most four locals of each kind");
      }
    }
  }

  void check(const Command& command) {
    std::visit(Overloaded{[&](const If& conditional) { check(conditional, command.span); },
                          [](const Set&) {}, [](const Return&) {},
                          [&](const auto& assigning) { check_target(assigning.target); }},
               command.form);
  }

  void check(const If& conditional, Span whole) {
    const Span condition{whole.begin,
                         (conditional.compares ? conditional.right : conditional.left).span.end};
    if (conditional.compares) {
      require("if-comparison", condition, "an 'if' tests one value, and compares nothing");
    } else {
      require("if-value", condition, "an 'if' compares two values");
    }
    for (const Command& command : conditional.body) check(command);
  }

  void check_target(const Term& target) {
    if (target.kind != Kind::int_parameter) return;
    require("parameter-targets", target.span, "only a local is given a value, not a parameter");
  }

  void require(std::string_view feature, Span span, const char* rule) {
    if (course_.has(feature)) return;
    diagnostics_.error("not-in-handout"_code, span,
                       "in this course's handout, " + in_words_of(course_, rule));
  }

  const Course& course_;
  Diagnostics& diagnostics_;
};

}  // namespace

void check_handout(const Tree& tree, const Course& course, Diagnostics& diagnostics) {
  HandoutChecker checker(course, diagnostics);
  for (const Function& function : tree) checker.check(function);
}

}  // namespace pauta::bpl
