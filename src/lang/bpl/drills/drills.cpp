// The fixed tests of BPL. Each function is tried on several calls; it shows what it has done in
// its result and in its array parameters.
#include <algorithm>

#include "lang/bpl/drills/syllabus.h"
#include "lang/bpl/handout.h"

namespace pauta::bpl::drills {
namespace {

// A function with a value in every place where one can live. It folds all that it shows into its
// result, and last its parameters, which must have survived: division destroys %edx, the third.
struct Bench {
  Bench(const Handout& handout, const std::string& target_kind, std::string_view signature = "iii")
      : f(1, signature), sum(f.local("var")), target(f.local(target_kind)), values{f.local("var")} {
    commands = {assign(sum, constant(1)), assign(values[0], constant(23))};
    if (handout.has_reg) {
      commands.push_back(assign(values.emplace_back(f.local("reg")), constant(-7)));
    }
    for (const Term& each : f.parameters) {
      if (!each.is_array()) values.push_back(each);
    }
    values.push_back(constant(-5));
  }

  void fold(const Term& value) {
    append(commands, {operate(sum, sum, "+", sum), operate(sum, sum, "+", value)});
  }
  // Adds a command that sets the target.
  void show(Node command) {
    commands.push_back(std::move(command));
    fold(target);
  }
  // The body for an `if` that is about to be added.
  Node tick() {
    commands.push_back(operate(sum, sum, "+", sum));
    return operate(sum, sum, "+", constant(1));
  }
  Node finish() {
    for (const Term& each : f.parameters) {
      if (!each.is_array()) commands.push_back(operate(sum, sum, "+", each));
    }
    return f.finish(commands, sum);
  }

  Function f;
  Term sum, target;
  std::vector<Term> values;
  Nodes commands;
};

Test assigning(const char* kind, int value) {
  Function f(1, "");
  const Term first = f.local(kind), second = f.local(kind);
  return test_of({f.finish({assign(first, constant(5)), assign(second, constant(6))},
                           value == 5 ? first : second)});
}

// Every term allows four `var` and a `vet`.
Test declaring(std::size_t count) {
  Function f(1, "");
  Nodes commands;
  Term last;
  while (f.locals.size() < std::min(count, few_of_a_kind)) {
    commands.push_back(assign(last = f.local("var"), constant(5)));
  }
  if (count > few_of_a_kind) {
    const Term array = f.local("vet");
    append(commands, {set(array, 1, constant(6)), get(array, 1, last)});
  }
  return test_of({f.finish(std::move(commands), last)});
}

class Drills {
 public:
  explicit Drills(std::vector<Handout> handouts)
      : handouts_(std::move(handouts)), latest_(handouts_.back()), target_kinds_{"var"} {
    if (latest_.has_reg) target_kinds_.emplace_back("reg");
  }

  Tests all() {
    operations();
    if (latest_.has_reg) registers();
    moves();
    for (const Handout& handout : handouts_) conditions(handout);
    arrays();
    calls();
    frames();
    return std::move(tests_);
  }

 private:
  void add(Nodes functions) { tests_.push_back(test_of(std::move(functions))); }
  void add(const Feature& feature, Nodes functions) {
    functions.back() = with(feature, std::move(functions.back()));
    add(std::move(functions));
  }
  void add(Bench& bench, Nodes callees = {}) {
    callees.push_back(bench.finish());
    tests_.push_back(without_unused_declarations(test_of(std::move(callees))));
  }

  void operations() {
    for (const char* op : {"+", "-", "*", "/"}) {
      for (const std::string& kind : target_kinds_) {
        const Bench empty(latest_, kind);
        for (const Term& left : empty.values) {
          Bench bench = empty;
          const Term first = left.kind == "constant" ? constant(1000) : left;
          for (const Term& right : bench.values)
            bench.show(operate(bench.target, first, op, right));
          add(bench);
        }
      }
    }
    for (const std::string& kind : target_kinds_) {
      Bench bench(latest_, kind);
      for (const char* op : {"-", "/"}) {
        bench.commands.push_back(assign(bench.target, constant(7)));
        bench.show(with({"execute[[Operation]]", "a target that is the right operand"},
                        operate(bench.target, constant(100), op, bench.target)));
      }
      add(bench);
    }
  }

  // Each `reg` has a register of its own, which a translator may name or use wrongly.
  void registers() {
    for (const char* op : {"+", "-", "*", "/"}) {
      Function f(1, "iii");
      std::vector<Term> regs;
      Nodes commands;
      while (regs.size() < few_of_a_kind && latest_.has_room(f, "reg"))
        regs.push_back(f.local("reg"));
      if (!latest_.has_room(f, "var")) return;
      const Term sum = f.local("var");
      commands.push_back(assign(sum, constant(1)));
      for (std::size_t turn = 0; turn < regs.size(); ++turn) {
        int value = 1000;
        for (const Term& each : regs) commands.push_back(assign(each, constant(value /= -3)));
        commands.push_back(operate(regs[0], regs[1], op, regs[2]));
        for (const Term& each : regs)
          append(commands, {operate(sum, sum, "+", sum), operate(sum, sum, "+", each)});
        std::rotate(regs.begin(), regs.begin() + 1, regs.end());
      }
      commands.push_back(operate(sum, sum, "+", f.parameters[2]));
      add({"execute[[Operation]]", std::string("'") + op + "' in each register"},
          {f.finish(std::move(commands), sum)});
    }
  }

  void moves() {
    for (const std::string& kind : target_kinds_) {
      Bench bench(latest_, kind);
      for (const Term& value : bench.values) bench.show(assign(bench.target, value));
      add(bench);
    }
  }

  void conditions(const Handout& handout) {
    const Bench empty(handout, "var");
    if (handout.compares) {
      comparisons(empty);
    } else {
      Bench bench = empty;
      bench.values.push_back(constant(0));
      for (const Term& value : bench.values) bench.commands.push_back(when(value, bench.tick()));
      add(bench);
    }
    const auto choosing = [&](int number) {
      Function f(number, "i");
      const Term chosen = f.local("var");
      return f.finish({assign(chosen, constant(3)),
                       handout.unless_zero(f.parameters[0], assign(chosen, constant(4)))},
                      chosen);
    };
    add({"execute[[If]]", "'if' in two functions"}, {choosing(1), choosing(2)});
    Function f(1, "i");
    const Term kept = f.local(handout.has_reg ? "reg" : "var");
    add({f.finish({assign(kept, constant(3)), handout.unless_zero(f.parameters[0], leave(kept))},
                  constant(9))});
  }

  void comparisons(const Bench& empty) {
    for (const char* relation : {"eq", "ne", "lt", "le", "gt", "ge"}) {
      Bench bench = empty;
      for (const int right : {22, 23, 24, -1}) {
        bench.commands.push_back(when(bench.values[0], relation, constant(right), bench.tick()));
      }
      add(bench);
    }
    for (const Term& left : empty.values) {
      Bench bench = empty;
      for (const Term& right : bench.values) {
        bench.commands.push_back(when(left, "lt", right, bench.tick()));
      }
      add(bench);
    }
  }

  // A `vet`, and an array parameter in each register.
  void arrays() {
    for (const std::string_view signature : {"iii", "aii", "iai", "iia"}) {
      const std::size_t position = signature.find('a');
      for (const std::string& kind : target_kinds_) {
        Bench bench(latest_, kind, signature);
        const Term array =
            position == signature.npos ? bench.f.local("vet") : bench.f.parameters[position];
        int index = 0;
        for (const Term& value : bench.values) {
          index = (index + 3) % array_length;
          bench.commands.push_back(set(array, index, value));
          bench.show(get(array, index, bench.target));
        }
        add(bench);
      }
    }
    Function f(1, "iia");
    const Term quotient = f.local("var");
    add({"execute[[Operation]]", "an array parameter used after a division"},
        {f.finish({operate(quotient, f.parameters[0], "/", constant(3)),
                   set(f.parameters[2], 1, quotient)},
                  quotient)});
  }

  // Its result depends on each argument and on its place.
  static Node weighing(int number, std::string_view signature) {
    Function f(number, signature);
    const Term sum = f.local("var"), element = f.local("var");
    Nodes commands = {assign(sum, constant(1))};
    for (const Term& each : f.parameters) {
      if (each.is_array()) commands.push_back(get(each, 2, element));
      append(commands, {operate(sum, sum, "+", sum),
                        operate(sum, sum, "+", each.is_array() ? element : each)});
    }
    return without_unused_declarations(f.finish(std::move(commands), sum));
  }

  void calls() {
    Function plain(2, "");
    const Term result = plain.local("var");
    add({Function(1, "").finish({}, constant(4)), plain.finish({call(result, "$f1", {})}, result)});

    Function turning(2, "iii");
    const std::vector<Term>& own = turning.parameters;
    const Term turned = turning.local("var");
    Nodes after = {call(turned, "$f1", {constant(1), constant(2), constant(3)})};
    for (const Term& each : own) after.push_back(operate(turned, each, "-", turned));
    add({"execute[[Call]]", "parameters used after a call"},
        {weighing(1, "iii"), turning.finish(after, turned)});
    add({"execute[[Call]]", "parameters passed in another order"},
        {weighing(1, "iii"),
         turning.finish({call(turned, "$f1", {own[2], own[0], own[1]})}, turned)});

    // Each value goes in each position.
    for (const std::string& kind : target_kinds_) {
      Bench bench(latest_, kind);
      std::vector<Term> values = bench.values;
      for (std::size_t turn = 0; turn < values.size(); ++turn) {
        bench.show(call(bench.target, "$f2", {values[0], values[1], values[2]}));
        std::rotate(values.begin(), values.begin() + 1, values.end());
      }
      add(bench, {weighing(2, "iii")});
    }
    passing_arrays();
  }

  void passing_arrays() {
    const Function setter(1, "a");
    const Node setting = setter.finish({set(setter.parameters[0], 2, constant(8))}, constant(0));
    for (const bool local : {true, false}) {
      Function f(2, local ? "" : "ia");
      const Term array = local ? f.local("vet") : f.parameters[1], got = f.local("var");
      add({setting, f.finish({call(got, "$f1", {array}), get(array, 2, got)}, got)});
    }
    Bench bench(latest_, "var", "aaa");
    std::vector<Term> arrays = bench.f.parameters;
    bench.commands.push_back(set(arrays.emplace_back(bench.f.local("vet")), 2, constant(8)));
    for (std::size_t turn = 0; turn < arrays.size(); ++turn) {
      bench.show(with({"execute[[Call]]", "arrays passed in every position"},
                      call(bench.target, "$f2", {arrays[0], arrays[1], arrays[2]})));
      std::rotate(arrays.begin(), arrays.begin() + 1, arrays.end());
    }
    add(bench, {weighing(2, "aaa")});
  }

  // It has up to `count` locals, of the first of these kinds that the handout has room for.
  Node crowded(int number, const std::vector<std::string>& kinds, std::size_t count,
               const char* callee) const {
    Function f(number, "");
    std::vector<Term> locals;
    Nodes commands;
    for (const std::string& kind : kinds) {
      while (locals.size() < count && latest_.has_room(f, kind)) {
        const Term value = constant(10 * number + static_cast<int>(locals.size() * locals.size()));
        const Term& local = locals.emplace_back(f.local(kind));
        commands.push_back(local.is_array() ? set(local, 3, value) : assign(local, value));
      }
    }
    if (callee != nullptr) commands.push_back(call(locals[0], callee, {}));
    for (const Term& each : locals) {
      if (each.is_array()) commands.push_back(get(each, 3, locals[1]));
      commands.push_back(operate(locals[0], locals[0], "+", each.is_array() ? locals[1] : each));
    }
    return f.finish(std::move(commands), locals[0]);
  }

  void frames() {
    for (const std::string& kind : target_kinds_) {
      add({"define[[Function]]", "four locals that are each a " + kind},
          {crowded(1, {kind}, 4, nullptr), crowded(2, {kind}, 4, "$f1")});
    }
    Function f(2, "");
    const Term before = f.local("var"), array = f.local("vet", 5), after = f.local("var");
    add({"define[[Function]]", "a frame with an array between variables"},
        {Function(1, "").finish({}, constant(4)),
         f.finish({assign(before, constant(1)), call(after, "$f1", {}), set(array, 0, constant(20)),
                   set(array, 4, constant(300)), operate(after, after, "+", before),
                   get(array, 0, before), operate(after, after, "+", before), get(array, 4, before),
                   operate(after, after, "+", before)},
                  after)});
    const std::vector<std::string> kinds = {"var", "reg", "vet"};
    add({"define[[Function]]", "as many locals as the handout allows"},
        {crowded(1, kinds, SIZE_MAX, nullptr), crowded(2, kinds, SIZE_MAX, "$f1")});
  }

  std::vector<Handout> handouts_;
  // What all the handouts share is tried in this one's forms.
  Handout latest_;
  std::vector<std::string> target_kinds_;
  Tests tests_;
};

}  // namespace

Tests BplSyllabus::basics() const {
  Tests tests = {test_of({Function(1, "").finish({}, constant(-42))})};
  const Function three(1, "iii");
  for (const Term& each : three.parameters) tests.push_back(test_of({three.finish({}, each)}));
  tests.push_back(assigning("var", 5));
  const Function setter(1, "a");
  tests.push_back(
      test_of({setter.finish({set(setter.parameters[0], 2, constant(8))}, constant(0))}));
  for (const bool local : {false, true}) {
    Function f(1, "ia");
    const Term array = local ? f.local("vet") : f.parameters[1], last = f.local("var");
    tests.push_back(
        test_of({f.finish({set(array, 3, constant(6)), set(array, 1, f.parameters[0]),
                           get(array, 3, last), set(f.parameters[1], 0, last), get(array, 1, last)},
                          last)}));
  }
  return tests;
}

std::vector<Probe> BplSyllabus::probes() const {
  Function f(1, "ii");
  const Term first = f.parameters[0], second = f.parameters[1], chosen = f.local("var");
  const Node change = assign(chosen, constant(4));
  const auto choosing = [&](Node choice) {
    return test_of({f.finish({assign(chosen, constant(3)), std::move(choice)}, chosen)});
  };
  std::vector<Probe> all = {{declaring(usual_locals + 1)}, {declaring(few_locals)}};
  for (const Handout& handout : handouts_of(course_, {})) {
    if (handout.has_reg) all.push_back({assigning("reg", 5), assigning("reg", 6), handout.term});
    if (handout.compares) {
      all.push_back({choosing(when(first, "lt", second, change)),
                     choosing(when(first, "ge", second, change)), handout.term});
    } else {
      all.push_back({choosing(when(second, change)), choosing(when(first, change)), handout.term});
    }
  }
  std::erase_if(all, [&](const Probe& probe) { return !allows(probe.test); });
  return all;
}

Tests BplSyllabus::drills(const FeatureSet& avoided) const {
  Tests tests = Drills(handouts_of(course_, avoided)).all();
  std::erase_if(tests, [&](const Test& test) { return !allows(test); });
  return tests;
}

}  // namespace pauta::bpl::drills
