// Random tests in BPL. A function calls only those before it, sets its locals first, divides only
// where that cannot fault, and folds all that it has into its result. The last takes
// nothing and calls all the others, so that the program can be run as it is.
#include <utility>

#include "lang/bpl/drills/syllabus.h"

namespace pauta::bpl::drills {
namespace {

class RandomTest {
 public:
  RandomTest(Dice& dice, const FeatureSet& avoided, Handout handout)
      : dice_(dice), avoided_(avoided), handout_(std::move(handout)) {}

  Test make() {
    constexpr int helpers = 5;
    Nodes all;
    for (int number = 1; number <= helpers; ++number) {
      std::string signature(static_cast<std::size_t>(dice_.between(0, 3)), 'i');
      for (char& kind : signature) kind = dice_.pick({'i', 'i', 'a'});
      all.push_back(define(Function(number, signature), false));
    }
    all.push_back(define(Function(helpers + 1, ""), true));
    return without_unused_declarations(test_of(std::move(all)));
  }

 private:
  Node define(Function f, bool is_last) {
    integers_.clear();
    arrays_.clear();
    for (const Term& each : f.parameters) (each.is_array() ? arrays_ : integers_).push_back(each);
    const Term sum = f.local("var");
    commands_.push_back(assign(sum, any_constant()));
    targets_ = {f.local("var")};
    integers_.push_back(targets_[0]);
    commands_.push_back(assign(targets_[0], any_constant()));
    if (is_last) declare(f, "vet");
    for (int count = dice_.between(0, static_cast<int>(handout_.most_locals) - 2); count > 0;
         --count) {
      declare(f, dice_.pick({"var", "reg", "reg", "vet"}));
    }
    for (int count = dice_.between(4, 9); count > 0; --count) {
      keep(avoiding(avoided_, [&] { return list("", command(is_last)); }).parts);
    }
    for (const Function& callee : is_last ? functions_ : std::vector<Function>()) {
      if (const std::optional<Node> made = calling(targets_[0], callee)) {
        keep({*made, operate(sum, targets_[0], "-", sum)});
      }
    }
    fold_into(sum);
    functions_.push_back(f);
    return f.finish(std::exchange(commands_, {}), sum);
  }

  // All of them or none.
  bool keep(Nodes commands) {
    if (uses_any(list("", commands), avoided_)) return false;
    append(commands_, std::move(commands));
    return true;
  }

  void declare(Function& f, const std::string& kind) {
    if (!handout_.has_room(f, kind) || avoided_.contains(kind + " variables") ||
        avoided_.contains(locals_feature(f.locals.size() + 1)))
      return;
    const Term local = f.local(kind, dice_.between(array_length, 7));
    Nodes settings;
    for (int index = 0; index < (local.is_array() ? array_length : 1); ++index) {
      settings.push_back(local.is_array() ? set(local, index, any_constant())
                                          : assign(local, any_constant()));
    }
    if (!keep(std::move(settings))) return;
    (local.is_array() ? arrays_ : integers_).push_back(local);
    if (!local.is_array()) targets_.push_back(local);
  }

  void fold_into(const Term& sum) {
    for (const Term& each : integers_) {
      keep({operate(sum, sum, "*", constant(3)), operate(sum, sum, "+", each)});
    }
    for (const Term& array : arrays_) {
      keep({get(array, any_index(), targets_[0]), operate(sum, targets_[0], "-", sum)});
    }
  }

  Term any_constant() {
    return constant(dice_.one_in(8) ? dice_.between(-1000000000, 1000000000)
                                    : dice_.between(-20, 40));
  }
  Term any_value() { return dice_.one_in(4) ? any_constant() : dice_.pick(integers_); }
  int any_index() { return dice_.between(0, array_length - 1); }

  Nodes command(bool is_last) {
    const int choice = dice_.between(0, 9);
    if (choice == 0) {
      const Term divisor = dice_.pick(targets_);
      return {assign(divisor, constant(dice_.pick({2, 3, 7, -2, -5}))),
              operate(dice_.pick(targets_), any_value(), "/", divisor)};
    }
    if (choice == 9) {
      const Term divisor = dice_.pick(integers_);
      return {handout_.unless_zero(divisor,
                                   operate(dice_.pick(targets_), any_constant(), "/", divisor))};
    }
    if (choice > 3) return {simple_command()};
    Node body = choice == 1 && !is_last && dice_.one_in(2) ? leave(any_value()) : simple_command();
    if (!handout_.compares) return {when(any_value(), std::move(body))};
    return {when(any_value(), dice_.pick({"eq", "ne", "lt", "le", "gt", "ge"}), any_value(),
                 std::move(body))};
  }

  Node simple_command() {
    const Term target = dice_.pick(targets_);
    const int choice = dice_.between(0, 8);
    if (choice == 0) return assign(target, any_value());
    if (choice == 1) return operate(target, any_value(), "/", constant(dice_.pick({2, 3, 7, -4})));
    if (choice == 2 && !arrays_.empty()) return get(dice_.pick(arrays_), any_index(), target);
    if (choice == 3 && !arrays_.empty()) return set(dice_.pick(arrays_), any_index(), any_value());
    if (choice >= 7 && !functions_.empty()) {
      if (std::optional<Node> made = calling(target, dice_.pick(functions_))) return *made;
    }
    return operate(target, any_value(), dice_.pick({"+", "-", "*"}), any_value());
  }

  std::optional<Node> calling(const Term& target, const Function& callee) {
    std::vector<Term> arguments;
    for (const Term& parameter : callee.parameters) {
      if (parameter.is_array() && arrays_.empty()) return std::nullopt;
      arguments.push_back(parameter.is_array() ? dice_.pick(arrays_) : any_value());
    }
    return call(target, callee.name, arguments);
  }

  Dice& dice_;
  const FeatureSet& avoided_;
  Handout handout_;
  std::vector<Function> functions_;
  // Of the function being made.
  std::vector<Term> integers_, arrays_, targets_;
  Nodes commands_;
};

}  // namespace

Test BplSyllabus::random_test(Dice& dice, const FeatureSet& avoided) const {
  FeatureSet left_out = avoided;
  if (!course_.has("if-value")) left_out.insert(plain_if_feature);
  return RandomTest(dice, left_out, dice.pick(handouts_of(course_, avoided))).make();
}

}  // namespace pauta::bpl::drills
