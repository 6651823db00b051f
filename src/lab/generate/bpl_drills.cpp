// The fixed checks of BPL. Each function is tried on several calls; it shows what it has done in
// its result and in an array parameter.
#include "lab/generate/bpl_syllabus.h"

namespace pauta::lab::bpl_checks {
namespace {

// A function with a value of every kind at hand. Its third parameter is in %edx, which division
// destroys.
struct Bench {
  explicit Bench(bool has_reg)
      : out(f.parameters[1]),
        targets{f.local("var"), f.local(has_reg ? "reg" : "var"), f.parameters[0]},
        values{f.local("var"), f.local(has_reg ? "reg" : "var"), f.parameters[2], constant(-5)},
        commands{assign(values[0], constant(23)), assign(values[1], constant(-7))} {}

  // Adds a command that sets `target`, and puts the target where it shows.
  void show(Node command, const Term& target) {
    commands.push_back(std::move(command));
    commands.push_back(set(out, shown++, target));
  }
  Check finish() const {
    return without_unused_declarations(check_of({f.finish(commands, f.parameters[2])}));
  }

  Function f{1, "iai"};
  Term out;
  std::vector<Term> targets, values;
  Nodes commands;
  int shown = 0;
};

Check assigning(const char* kind, int value) {
  Function f(1, "");
  const Term first = f.local(kind), second = f.local(kind);
  return check_of({f.finish({assign(first, constant(5)), assign(second, constant(6))},
                            value == 5 ? first : second)});
}

Check declaring(std::size_t count) {
  Function f(1, "");
  Nodes commands;
  Term last;
  while (f.locals.size() < count) commands.push_back(assign(last = f.local("var"), constant(5)));
  return check_of({f.finish(std::move(commands), last)});
}

class Drills {
 public:
  explicit Drills(const FeatureSet& avoided)
      : has_reg_(!avoided.contains(reg_feature)),
        compares_(!avoided.contains(comparing_if_feature)) {}

  Checks all() {
    moves();
    operations();
    conditions();
    arrays();
    calls();
    frames();
    return std::move(checks_);
  }

 private:
  void add(Nodes functions) { checks_.push_back(check_of(std::move(functions))); }
  void add(const Feature& feature, Nodes functions) {
    functions.back() = with(feature, std::move(functions.back()));
    add(std::move(functions));
  }
  const char* reg() const { return has_reg_ ? "reg" : "var"; }

  void moves() {
    for (std::size_t target = 0; target < 3; ++target) {
      Bench bench(has_reg_);
      const Term to = bench.targets[target];
      for (const Term& value : bench.values) bench.show(assign(to, value), to);
      checks_.push_back(bench.finish());
    }
  }

  void operations() {
    for (const char* op : {"+", "-", "*", "/"}) {
      for (std::size_t left = 0; left < 4; ++left) {
        Bench bench(has_reg_);
        for (std::size_t right = 0; right < 4; ++right) {
          const Term to = bench.targets[(left + right) % 3];
          const Term first = left == 3 ? constant(100) : bench.values[left];
          bench.show(operate(to, first, op, bench.values[right]), to);
        }
        checks_.push_back(bench.finish());
      }
    }
    Bench bench(has_reg_);
    for (const Term& both : {bench.values[0], bench.values[1], bench.targets[2]}) {
      bench.show(with({"execute[[Operation]]", "a target that is the right operand"},
                      operate(both, constant(100), "-", both)),
                 both);
    }
    checks_.push_back(bench.finish());
  }

  void conditions() {
    for (const char* relation : {"eq", "ne", "lt", "le", "gt", "ge"}) {
      Bench bench(has_reg_);
      for (const int right : {22, 23, 24, -1}) {
        bench.commands.push_back(when(bench.values[0], relation, constant(right),
                                      set(bench.out, bench.shown++, constant(77))));
      }
      checks_.push_back(bench.finish());
    }
    for (std::size_t left = 0; left < 4; ++left) {
      Bench bench(has_reg_);
      for (const Term& right : bench.values) {
        bench.commands.push_back(
            when(bench.values[left], "lt", right, set(bench.out, bench.shown++, constant(77))));
      }
      checks_.push_back(bench.finish());
    }
    Bench bench(has_reg_);
    bench.values.back() = constant(0);
    for (const Term& value : bench.values) {
      bench.commands.push_back(when(value, set(bench.out, bench.shown++, constant(77))));
    }
    checks_.push_back(bench.finish());

    const auto tested = [&](const Term& value, Node command) {
      return compares_ ? when(value, "ne", constant(0), std::move(command))
                       : when(value, std::move(command));
    };
    const auto choosing = [&](int number) {
      const Function f(number, "i");
      return f.finish({tested(f.parameters[0], assign(f.parameters[0], constant(4)))},
                      f.parameters[0]);
    };
    add({"execute[[If]]", "'if' in two functions"}, {choosing(1), choosing(2)});
    Function f(1, "i");
    const Term kept = f.local(reg());
    add({f.finish({assign(kept, constant(3)), tested(f.parameters[0], leave(kept))}, constant(9))});
  }

  void arrays() {
    for (const bool local : {false, true}) {
      Function f(1, "ia");
      const Term array = local ? f.local("vet") : f.parameters[1], last = f.local("var");
      add({f.finish({set(array, 3, constant(6)), set(array, 1, f.parameters[0]),
                     get(array, 3, last), set(f.parameters[1], 0, last), get(array, 1, last)},
                    last)});
      Bench bench(has_reg_);
      const Term store = local ? bench.f.local("vet") : bench.out;
      for (std::size_t i = 0; i < 3; ++i) {
        bench.commands.push_back(set(store, 3, bench.values[i]));
        bench.show(get(store, 3, bench.targets[i]), bench.targets[i]);
      }
      checks_.push_back(bench.finish());
    }
  }

  // Its result depends on each argument and on its place.
  static Node weighing(int number, std::string_view signature) {
    Function f(number, signature);
    const Term sum = f.local("var");
    Nodes commands = {assign(sum, constant(1))};
    for (const Term& each : f.parameters) commands.push_back(operate(sum, each, "-", sum));
    if (signature.size() == 3) commands.push_back(operate(sum, sum, "+", f.parameters[0]));
    return f.finish(std::move(commands), sum);
  }

  void calls() {
    Function plain(2, "");
    const Term result = plain.local("var");
    add({Function(1, "").finish({}, constant(4)), plain.finish({call(result, "$f1", {})}, result)});
    Bench bench(has_reg_);
    for (std::size_t i = 0; i < 3; ++i) {
      bench.show(call(bench.targets[i], "$f2", {bench.values[i], bench.values[i + 1]}),
                 bench.targets[i]);
    }
    add({weighing(2, "ii"), bench.finish().parts[0].parts[0]});

    Function turning(2, "iii");
    const std::vector<Term>& own = turning.parameters;
    const Term turned = turning.local("var");
    add({"execute[[Call]]", "parameters passed in another order"},
        {weighing(1, "iii"),
         turning.finish({call(turned, "$f1", {own[2], own[0], own[1]})}, turned)});
    Nodes after = {call(turned, "$f1", {constant(1), constant(2), constant(3)})};
    for (const Term& each : own) after.push_back(operate(turned, each, "-", turned));
    add({"execute[[Call]]", "parameters used after a call"},
        {weighing(1, "iii"), turning.finish(after, turned)});

    const Function setter(1, "a");
    const Node setting = setter.finish({set(setter.parameters[0], 2, constant(8))}, constant(0));
    for (const bool local : {true, false}) {
      Function f(2, local ? "" : "ia");
      const Term array = local ? f.local("vet") : f.parameters[1], got = f.local("var");
      add({setting, f.finish({call(got, "$f1", {array}), get(array, 2, got)}, got)});
    }
  }

  void frames() {
    const auto crowded = [&](int number, const char* kind, const char* callee) {
      Function f(number, "");
      std::vector<Term> locals;
      Nodes commands;
      for (int i = 0; i < 4; ++i) {
        commands.push_back(
            assign(locals.emplace_back(f.local(kind)), constant(10 * number + i * i)));
      }
      if (callee != nullptr) commands.push_back(call(locals[0], callee, {}));
      for (const Term& each : locals) commands.push_back(operate(locals[0], locals[0], "+", each));
      return f.finish(std::move(commands), locals[0]);
    };
    for (const char* kind : {"var", "reg"}) {
      add({"define[[Function]]", std::string("four locals that are each a ") + kind},
          {crowded(1, kind, nullptr), crowded(2, kind, "$f1")});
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
  }

  bool has_reg_, compares_;
  Checks checks_;
};

}  // namespace

Checks BplSyllabus::basics() const {
  Checks checks = {check_of({Function(1, "").finish({}, constant(-42))})};
  const Function three(1, "iii");
  for (const Term& each : three.parameters) checks.push_back(check_of({three.finish({}, each)}));
  checks.push_back(assigning("var", 5));
  const Function setter(1, "a");
  checks.push_back(
      check_of({setter.finish({set(setter.parameters[0], 2, constant(8))}, constant(0))}));
  return checks;
}

std::vector<Probe> BplSyllabus::probes() const {
  const Function f(1, "ii");
  const Term first = f.parameters[0], second = f.parameters[1];
  const Node change = assign(first, constant(4));
  const auto choosing = [&](Node choice) {
    return check_of({f.finish({std::move(choice)}, first)});
  };
  return {
      {check_of({f.finish({change}, first)})},
      {declaring(usual_locals + 1)},
      {declaring(most_locals)},
      {assigning("reg", 5), assigning("reg", 6)},
      {choosing(when(second, change)), choosing(when(first, change))},
      {choosing(when(first, "lt", second, change)), choosing(when(first, "ge", second, change))}};
}

Checks BplSyllabus::drills(const FeatureSet& avoided) const { return Drills(avoided).all(); }

}  // namespace pauta::lab::bpl_checks
