// Drills for operators, casts and literals.

#include <functional>

#include "lang/oviedo/drills/drills.h"

namespace pauta::oviedo::drills {

void Drills::comparisons() {
  for (const std::string& sort : drilled_sorts) {
    if (sort == char_sort && !rules_.chars_take_operators) continue;
    for (const char* op : {"<", "<=", ">", ">=", "==", "!="}) {
      const auto against = [&](int left) {
        return show(binary(sample(sort, left), op, sample(sort, 1)));
      };
      add({against(0), against(1), against(2)});
    }
  }
  // These are alike as ints, and the negative ones are in the other order as bits.
  for (const char* op : {"<", "<=", ">", ">=", "==", "!="}) {
    const Node low = literal(real_sort, "1.25"), high = literal(real_sort, "1.75");
    add({"value[[Comparison]]", "comparing close reals"},
        {show(binary(low, op, high)), show(binary(high, op, low))});
  }
  const Node below = binary(number(0), "-", number(2));
  add({"value[[Comparison]]", "comparing negative numbers"},
      {show(binary(below, "<", number(1))), show(binary(below, ">", number(1)))});
}

void Drills::arithmetic() {
  for (const char* op : {"+", "-", "*", "/"}) {
    add({d_.write(binary(sample(real_sort, 6), op, sample(real_sort, 1)))});
    if (rules_.chars_take_operators) add({d_.write(binary(character('z'), op, character('0')))});
  }
  if (rules_.chars_take_operators) add({d_.write(binary(character('z'), "%", character('0')))});
  add({d_.write(minus(sample(real_sort, 0)))});
  if (rules_.chars_take_operators) add({d_.write(minus(character('a')))});
  const Node negative = binary(number(3), "-", number(20));
  for (const char* op : {"/", "%"}) {
    add({"value[[Arithmetic]]", "dividing a negative number"},
        {d_.write(binary(negative, op, number(5)))});
  }
}

void Drills::logic() {
  add({show(negation(less(1, 2))), show(negation(less(2, 1)))});
  for (const char* op : {"&&", "||"}) {
    Nodes table;
    for (const int left : {0, 2}) {
      for (const int right : {0, 2})
        table.push_back(show(binary(less(1, left), op, less(1, right))));
    }
    add(std::move(table));
  }
  if (!ints_are_truths()) return;
  // 1 and 2 have no bit in common, and add up to neither.
  for (const char* op : {"&&", "||"}) {
    const auto both = [&](int left, int right) {
      return show(binary(as_truth(number(left)), op, as_truth(number(right))));
    };
    add({"value[[Logical]]", "ints as logical operands"}, {both(1, 2), both(2, 5), both(0, 5)});
  }
  add({"value[[UnaryNot]]", "'!' on an int"}, {show(negation(as_truth(number(5))))});
}

void Drills::casts() {
  const auto source = [](const std::string& sort) {
    return sort == char_sort ? character('A') : literal(sort, sort == int_sort ? "66" : "67.75");
  };
  for (const std::string& from : drilled_sorts) {
    for (const std::string& to : drilled_sorts) {
      if (from != to || rules_.casts_may_keep_type) add({d_.write(d_.cast(to, source(from)))});
    }
  }
}

void Drills::widening() {
  using Pair = std::pair<std::string, std::string>;
  for (const auto& [from, to] :
       {Pair{int_sort, real_sort}, Pair{char_sort, int_sort}, Pair{char_sort, real_sort}}) {
    const Node narrow = sample(from, 1), wide = sample(to, 2);
    const Lvalue target = d_.global(simple(to));
    add({assign(target, narrow), d_.write(target.value())});
    if (from != char_sort || rules_.chars_take_operators) {
      add({d_.write(binary(narrow, "-", wide)), d_.write(binary(wide, "-", narrow))});
      add({show(binary(narrow, "<", wide)), show(binary(wide, "<", narrow))});
    }
    const Function taking = d_.function("", {to});
    d_.define(taking, {d_.write(taking.parameters[0].value())});
    add({invoke(taking, {narrow})});
    const Function giving = d_.function(to, {});
    d_.define(giving, {give(giving, narrow)});
    add({d_.write(call(giving, {}))});
  }
}

// In each, the other way to bind gives another result or a type error.
void Drills::precedence() {
  const Node yes = less(1, 2), no = less(2, 1);
  add({"value[[Arithmetic]]", "precedence"},
      {d_.write(bare(binary(number(2), "+", binary(number(3), "*", number(4))), 1)),
       d_.write(bare(binary(binary(number(9), "-", number(4)), "-", number(2)), 0)),
       d_.write(bare(binary(binary(number(24), "/", number(4)), "*", number(2)), 0))});
  add({"value[[Arithmetic]]", "how '%' binds"},
      {d_.write(bare(binary(number(9), "+", binary(number(7), "%", number(4))), 1)),
       d_.write(bare(binary(binary(number(3), "*", number(7)), "%", number(4)), 0))});
  add({"value[[UnaryMinus]]", "how unary minus binds"},
      {d_.write(bare(binary(minus(number(3)), "+", number(5)), 0))});
  add({"value[[Comparison]]", "how comparisons bind"},
      {show(bare(binary(number(3), "<", binary(number(1), "+", number(4))), 1)),
       show(bare(binary(binary(number(7), "-", number(2)), "==", number(5)), 0))});
  add({"value[[Logical]]", "how logical operators bind"},
      {show(bare(bare(binary(less(2, 3), "&&", less(3, 4)), 0), 1)),
       show(bare(bare(binary(binary(number(2), ">", number(3)), "&&", less(4, 5)), 0), 1)),
       show(bare(bare(binary(no, "||", binary(number(3), "==", number(3))), 0), 1)),
       show(bare(binary(binary(no, "&&", yes), "||", yes), 0))});
  // Years that have both on one level often give '&&' its own, so only the other order is fair
  // there.
  if (rules_.has_c_precedence) {
    add({"value[[Logical]]", "'&&' after '||'"},
        {show(bare(binary(yes, "||", binary(yes, "&&", no)), 1))});
  }
  add({"value[[UnaryNot]]", "how '!' binds"}, {show(bare(binary(negation(no), "&&", no), 0)),
                                               show(bare(binary(negation(yes), "||", yes), 0))});
  // An element or a field binds more tightly than the sign before it.
  for (const bool is_not : {true, false}) {
    if (is_not && !ints_are_truths()) continue;
    const Lvalue element = d_.global(array_of(2, simple(int_sort)))[1],
                 field = d_.global(record_of({simple(int_sort)}))[0];
    Nodes statements = {assign(element, number(0)), assign(field, number(1))};
    for (const Lvalue& part : {element, field})
      statements.push_back(is_not ? show(negation(as_truth(part.value())))
                                  : d_.write(minus(part.value())));
    add(is_not ? Feature{"value[[UnaryNot]]", "'!' before an element or a field"}
               : Feature{"value[[UnaryMinus]]", "'-' before an element or a field"},
        std::move(statements));
  }
  add({"value[[Cast]]", "how a cast binds"},
      {d_.write(bare(binary(d_.cast(real_sort, number(7)), "/", literal(real_sort, "2.0")), 0)),
       d_.write(bare(binary(d_.cast(int_sort, literal(real_sort, "2.5")), "*", number(2)), 0))});
  Node bracketed = d_.cast(int_sort, literal(real_sort, "2.5"));
  bracketed.compound = true;
  add({"value[[Cast]]", "a cast in parentheses"}, {d_.write(binary(bracketed, "+", number(1)))});
}

// Every kind of expression in every position. Each has the value 1.
void Drills::positions() {
  const Shape integer = simple(int_sort);
  using Kind = std::function<Node(Nodes&)>;
  const auto stored = [](const Lvalue& place, Nodes& before) {
    before.push_back(assign(place, number(1)));
    return place.value();
  };
  const Kind kinds[] = {
      [&](Nodes& before) { return stored(d_.global(integer), before); },
      [&](Nodes& before) { return stored(d_.global(array_of(2, integer))[1], before); },
      [&](Nodes& before) {
        return stored(d_.global(record_of({integer, integer}))[1], before);
      },
      [&](Nodes&) {
        const Function one = d_.function(int_sort, {});
        d_.define(one, {give(one, number(1))});
        return call(one, {});
      },
      [&](Nodes&) { return d_.cast(int_sort, sample(real_sort, 0)); },
      [&](Nodes&) { return minus(binary(number(2), "-", number(3))); },
      [&](Nodes&) { return binary(number(3), "-", number(2)); }};
  using Position = std::function<Nodes(const Node&)>;
  std::vector<Position> places = {
      [&](const Node& e) {
        return Nodes{d_.write(binary(e, "-", number(5))), d_.write(binary(number(5), "-", e))};
      },
      [&](const Node& e) { return Nodes{d_.write(minus(e))}; },
      [&](const Node& e) { return Nodes{d_.write(d_.cast(real_sort, e))}; },
      [&](const Node& e) {
        const Lvalue row = d_.global(array_of(2, integer));
        return Nodes{assign(row[0], number(6)), assign(row[e], number(7)), d_.write(row[1].value()),
                     d_.write(row[0].value())};
      },
      [&](const Node& e) {
        const Function echo = d_.function("", {int_sort});
        d_.define(echo, {d_.write(echo.parameters[0].value())});
        return Nodes{invoke(echo, {e})};
      },
      [&](const Node& e) {
        const Function giving = d_.function(int_sort, {});
        d_.define(giving, {give(giving, e)});
        return Nodes{d_.write(call(giving, {}))};
      }};
  if (ints_are_truths())
    places.emplace_back(
        [&](const Node& e) { return Nodes{d_.when(as_truth(e), {mark(1)}, {{mark(2)}})}; });
  for (const Position& place : places) {
    for (const Kind& kind : kinds) {
      Nodes statements;
      append(statements, place(kind(statements)));
      add(std::move(statements));
    }
  }
}

// Where the source's spelling is apt to leak into code that TextVM won't load, or to be misread.
void Drills::literals() {
  spelled("the largest int", int_sort, "32767");
  spelled("the space character", char_sort, "' '");
  spelled("digits as characters", char_sort, "'7'");
  spelled("the escape for a new line", char_sort, "'\\n'");
  spelled("a zero after the point", real_sort, "1.05");
  spelled("very small and very large reals", real_sort, "0.0001");
  spelled("very small and very large reals", real_sort, "25000000.0");
  if (!d_.syntax.forms.is_spare) rare_literals();
}

void Drills::spelled(const char* name, const std::string& sort, const char* word) {
  add({"value[[Literal]]", name}, {d_.write(literal(sort, word))});
}

void Drills::rare_literals() {
  spelled("the escape for a tab", char_sort, "'\\t'");
  spelled("characters by their codes", char_sort, "'\\126'");
  spelled("characters past ASCII", char_sort, "'\\241'");
  spelled("reals with an exponent", real_sort, "1.5e2");
  spelled("reals with a negative exponent", real_sort, "12.5E-1");
  spelled("an exponent without a point", real_sort, "3e2");
  spelled("reals that end in a point", real_sort, "2.");
  spelled("reals that start with a point", real_sort, ".75");
}

}  // namespace pauta::oviedo::drills
