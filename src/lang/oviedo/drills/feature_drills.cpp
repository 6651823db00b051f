// Drills for what a course adds to the plain language.

#include <utility>

#include "lang/oviedo/drills/construct_drills.h"
#include "lang/oviedo/drills/drills.h"

namespace pauta::oviedo::drills {

std::vector<Tests> Drills::additions() {
  const Features& has = d_.features;
  const std::pair<bool, void (Drills::*)()> table[] = {
      {has.boolean, &Drills::booleans},
      {has.implicit_boolean, &Drills::implicit_booleans},
      {has.char_arrays, &Drills::char_arrays},
      {has.initialisers, &Drills::initialisers},
      {has.array_literals, &Drills::array_literals},
      {has.multiple_assignment, &Drills::multiple_assignments},
      {has.struct_assignment, &Drills::struct_assignments},
      {has.reference_parameters, &Drills::reference_parameters},
      {has.late_definitions && !rules_.has_late_definitions, &Drills::late_definitions}};
  Tests earlier = std::exchange(tests_, {});
  std::vector<Tests> all;
  for (const auto& [is_on, drill] : table) {
    if (!is_on) continue;
    (this->*drill)();
    all.push_back(std::exchange(tests_, {}));
  }
  for (const auto& construct : syllabus_.course().constructs)
    all.push_back(drills_of(*construct, syllabus_));
  std::erase_if(all, [](const Tests& each) { return each.empty(); });
  tests_ = std::move(earlier);
  return all;
}

void Drills::booleans() {
  const Shape truth = simple(truth_sort);
  const auto kept = [&](const std::vector<Lvalue>& places, const auto& value) {
    Nodes statements;
    for (const Lvalue& place : places)
      statements.push_back(assign(place, value(static_cast<int>(statements.size()))));
    for (const Lvalue& place : places) statements.push_back(show(place.value()));
    add(std::move(statements));
  };
  const auto compared = [](int index) { return less(index, 1); };
  kept({d_.global(truth), d_.global(truth)}, compared);
  kept({d_.local(truth), d_.local(truth)}, [](int index) { return sample(truth_sort, index); });
  kept(d_.global(array_of(2, truth)).leaves(), compared);
  kept(d_.global(record_of({truth, truth})).leaves(), compared);
  add({d_.write(less(1, 2)), d_.write(less(2, 1))});
  const Function taking = d_.function("", {truth_sort, int_sort});
  d_.define(taking, {show(taking.parameters[0].value()), d_.write(taking.parameters[1].value())});
  add({invoke(taking, {less(1, 2), number(5)}), invoke(taking, {less(2, 1), number(6)})});
  const Function is_small = d_.function(truth_sort, {int_sort});
  d_.define(is_small, {give(is_small, binary(is_small.parameters[0].value(), "<", number(2)))});
  add({show(call(is_small, {number(1)})), show(call(is_small, {number(2)}))});
}

void Drills::implicit_booleans() {
  add({d_.write(less(1, 2)), d_.write(less(2, 1))});
  add({d_.write(negation(less(1, 2))), d_.write(binary(less(1, 2), "||", less(2, 1)))});
}

void Drills::char_arrays() {
  const auto letters = [](int length) { return array_of(length, simple(char_sort)); };
  for (const bool global : {true, false}) {
    const Lvalue word = d_.variable(letters(3), global);
    Nodes statements = filled({word});
    statements.push_back(d_.write(word.node));
    add(std::move(statements));
  }
  for (const int length : {2, 3}) {
    const Lvalue copy = d_.global(letters(2)), after = d_.global(simple(char_sort)),
                 word = d_.global(letters(length));
    Nodes statements = filled({word, after});
    append(statements, {assign(copy, word.node), d_.write(copy[0].value()),
                        d_.write(copy[1].value()), d_.write(after.value())});
    if (length == 3)
      statements.back() =
          with({"execute[[ArrayAssignment]]", "assigning a longer array"}, statements.back());
    add(std::move(statements));
  }
}

void Drills::initialisers() {
  const auto initialised = [&](const std::string& sort, bool global, Node value) {
    Lvalue place = d_.variable(simple(sort), global);
    d_.initialise(std::move(value), global);
    return place;
  };
  for (const bool global : {false, true}) {
    for (const std::string& sort : drilled_sorts)
      add({d_.write(initialised(sort, global, sample(sort, 1)).value())});
  }
  const Lvalue first = initialised(int_sort, false, number(4));
  add({"execute[[Initialiser]]", "an initial value that is worked out"},
      {d_.write(initialised(int_sort, false, binary(first.value(), "+", number(1))).value())});
  if (d_.features.widening) {
    add({"execute[[Initialiser]]", "widening an initial value"},
        {d_.write(initialised(real_sort, false, number(3)).value())});
  }
  if (d_.syntax.forms.is_spare) return;
  const std::vector<Lvalue> both = d_.together(simple(int_sort), false);
  d_.initialise(number(5), false);
  add({"execute[[Initialiser]]", "one initial value for several names"},
      {d_.write(both[0].value()), d_.write(both[1].value())});
}

void Drills::array_literals() {
  const auto then_written = [&](Nodes statements, const Lvalue& row) {
    for (const Lvalue& element : row.leaves()) statements.push_back(d_.write(element.value()));
    return statements;
  };
  const auto two = [](const std::string& sort) {
    return array_literal({sample(sort, 4), sample(sort, 5)});
  };
  for (const std::string& sort : drilled_sorts) {
    const Lvalue row = d_.global(array_of(2, simple(sort)));
    add(then_written({assign(row, two(sort))}, row));
  }
  for (const bool global : {false, true}) {
    const Lvalue row = d_.variable(array_of(2, simple(int_sort)), global);
    d_.initialise(two(int_sort), global);
    add(then_written({}, row));
  }
  const Lvalue longer = d_.global(array_of(3, simple(int_sort)));
  add({"execute[[ArrayLiteral]]", "a list shorter than its array"},
      then_written({assign(longer[2], number(9)), assign(longer, two(int_sort))}, longer));
  if (!d_.features.widening) return;
  const Lvalue reals = d_.global(array_of(2, simple(real_sort)));
  add({"execute[[ArrayLiteral]]", "widening in a list"},
      then_written({assign(reals, two(int_sort))}, reals));
}

void Drills::multiple_assignments() {
  const auto two = [&](const std::string& first, const std::string& second) {
    return std::vector{d_.global(simple(first)), d_.global(simple(second))};
  };
  const auto then_written = [&](Nodes statements, const std::vector<Lvalue>& places) {
    for (const Lvalue& place : places) statements.push_back(d_.write(place.value()));
    return statements;
  };
  for (const std::string& sort : drilled_sorts) {
    const std::vector<Lvalue> places = two(int_sort, sort);
    add(then_written({assign_together(places, {number(1), sample(sort, 2)})}, places));
  }
  std::vector<Lvalue> places = two(int_sort, int_sort);
  Nodes statements = filled(places);
  statements.push_back(assign_together(places, {places[1].value(), places[0].value()}));
  add({"execute[[MultipleAssignment]]", "exchanging two variables"},
      then_written(statements, places));
  for (const std::string& sort : drilled_sorts) {
    places = two(sort, sort);
    add(then_written({assign_chained(places, sample(sort, 1))}, places));
  }
  // With no terminator before it, its '[' would index the last statement.
  if (!rules_.has_semicolons) return;
  for (const std::string& sort : drilled_sorts) {
    const Lvalue row = d_.global(array_of(2, simple(sort)));
    places = two(sort, sort);
    statements = filled({row});
    statements.push_back(statement("[@, @] = @", {places[0].node, places[1].node, row.node},
                                   {{"execute[[Destructuring]]", "taking an array apart"}}));
    add(then_written(statements, places));
  }
}

void Drills::struct_assignments() {
  const Shape integer = simple(int_sort),
              mixed = record_of({simple(char_sort), simple(real_sort), integer});
  for (const Shape& shape : {record_of({integer, integer}), mixed, record_of({integer, mixed})}) {
    const std::vector<Lvalue> pair = d_.twins(shape);
    Nodes statements = filled({pair[0]});
    statements.push_back(assign(pair[1], pair[0].node));
    for (const Lvalue& field : pair[1].leaves()) statements.push_back(d_.write(field.value()));
    add(std::move(statements));
  }
}

void Drills::reference_parameters() {
  // It writes its parameter, changes it, and writes the next, which is passed by value.
  const auto changer = [&](const std::string& sort) {
    Function f = d_.function("", {sort, int_sort});
    f.parameters[0].by_reference = true;
    d_.define(f, {d_.write(f.parameters[0].value()), assign(f.parameters[0], sample(sort, 2)),
                  d_.write(f.parameters[1].value())});
    return f;
  };
  const auto passed = [&](const Function& f, const Lvalue& place) {
    return Nodes{assign(place, sample(place.shape.sort, 1)), invoke(f, {place.node, number(5)}),
                 d_.write(place.value())};
  };
  for (const bool global : {true, false}) {
    for (const std::string& sort : drilled_sorts)
      add(passed(changer(sort), d_.variable(simple(sort), global)));
  }
  add({"address[[Reference]]", "an element by reference"},
      passed(changer(int_sort), d_.global(array_of(2, simple(int_sort)))[1]));
  const Function inner = changer(int_sort);
  Function outer = d_.function("", {int_sort, int_sort});
  outer.parameters[0].by_reference = true;
  d_.define(outer, {invoke(inner, {outer.parameters[0].node, outer.parameters[1].value()})});
  add({"address[[Reference]]", "passing a reference on"},
      passed(outer, d_.global(simple(int_sort))));
}

void Drills::late_definitions() {
  for (const std::string& sort : drilled_sorts) {
    const Lvalue early = d_.local(simple(int_sort)), late = d_.local(simple(sort));
    add({assign(early, number(1)), d_.define_late(), assign(late, sample(sort, 1)),
         d_.write(early.value()), d_.write(late.value())});
  }
}

}  // namespace pauta::oviedo::drills
