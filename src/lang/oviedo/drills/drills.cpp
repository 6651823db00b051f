#include "lang/oviedo/drills/drills.h"

namespace pauta::oviedo::drills {

Tests Drills::basics() {
  for (const std::string& sort : drilled_sorts) add({d_.write(sample(sort, 0))});
  for (const bool global : {true, false}) {
    for (const std::string& sort : drilled_sorts) {
      add(filled({d_.variable(simple(sort), global), d_.variable(simple(sort), global)}));
    }
  }
  for (const char* op : {"+", "-", "*", "/"}) add({d_.write(binary(number(17), op, number(5)))});
  return std::move(tests_);
}

Tests Drills::probes() {
  if (ints_are_truths()) add({d_.write(as_int(less(1, 2)))});
  add({d_.when(less(1, 2), {mark(1)}), d_.when(less(2, 1), {mark(2)}), mark(3)});
  if (ints_are_truths())
    add({d_.when(as_truth(number(2)), {mark(1)}), d_.when(as_truth(number(0)), {mark(2)})});
  add({d_.write(binary(number(17), "%", number(5)))});
  add({d_.write(minus(number(7)))});
  add({d_.write_all({number(1), number(2)})});
  if (rules_.chars_take_operators) {
    add({d_.when(binary(character('b'), ">", character('a')), {mark(1)})});
    add({d_.write(binary(character('d'), "-", character('a')))});
  }
  if (d_.features.widening) {
    const Lvalue real = d_.global(simple(real_sort));
    add({assign(real, number(3)), d_.write(real.value())});
    add({d_.write(binary(number(3), "+", sample(real_sort, 0)))});
    add({d_.when(binary(number(1), "<", sample(real_sort, 0)), {mark(1)})});
  }
  if (d_.syntax.forms.is_spare) rare_literals();
  for (Tests& each : additions()) tests_.push_back(std::move(each.front()));
  return std::move(tests_);
}

Tests Drills::drills() {
  comparisons();
  arithmetic();
  logic();
  control();
  casts();
  structures();
  input_and_output();
  functions();
  calls();
  if (d_.features.widening) widening();
  literals();
  spelling();
  empty_bodies();
  returns();
  precedence();
  positions();
  for (Tests& each : additions()) append(tests_, {each.begin() + 1, each.end()});
  return std::move(tests_);
}

void Drills::add(const Feature& feature, Nodes statements) {
  for (Node& each : statements) each = with(feature, std::move(each));
  add(std::move(statements));
}

Node Drills::show(Node truth) const {
  if (ints_are_truths() && !avoided_.contains(truth_as_int))
    return d_.write(as_int(std::move(truth)));
  return d_.when(std::move(truth), {mark(1)}, {{mark(0)}});
}

// Sets every part before it writes any, so that an overlap shows.
Nodes Drills::filled(const std::vector<Lvalue>& variables) const {
  Nodes statements, writes;
  for (const Lvalue& whole : variables) {
    for (const Lvalue& leaf : whole.leaves()) {
      statements.push_back(assign(leaf, sample(leaf.shape.sort, static_cast<int>(writes.size()))));
      writes.push_back(d_.write(leaf.value()));
    }
  }
  append(statements, std::move(writes));
  return statements;
}

Function Drills::constant(const std::string& sort, const std::vector<std::string>& parameters) {
  Function f = d_.function(sort, parameters);
  d_.define(f, {give(f, sample(sort, 3))});
  return f;
}

}  // namespace pauta::oviedo::drills
