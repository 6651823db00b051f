// Drills for statements, variables and functions.

#include <fmt/core.h>

#include "lang/oviedo/drills/drills.h"

namespace pauta::oviedo::drills {

namespace {

Nodes samples_for(const Function& function) {
  Nodes arguments;
  for (const Lvalue& each : function.parameters) {
    arguments.push_back(sample(each.shape.sort, static_cast<int>(arguments.size())));
  }
  return arguments;
}

}  // namespace

// With more than one relation, so that a wrong comparison leaves some of these to be tried.
void Drills::control() {
  for (const char* op : {"<", "!="}) {
    const auto test = [&](bool holds) { return binary(number(holds ? 1 : 2), op, number(2)); };
    add({d_.when(test(true), {mark(1)}), d_.when(test(false), {mark(2)}), mark(3)});
    for (const bool holds : {true, false}) add({d_.when(test(holds), {mark(1)}, {{mark(2)}})});
    for (const int times : {3, 0}) {
      const Lvalue i = d_.global(simple(int_sort));
      add(d_.count(i, op, times, {d_.write(i.value())}));
    }
  }
  add({"execute[[If]]", "nested ifs"},
      {d_.when(less(1, 2), {d_.when(less(2, 1), {mark(1)}, {{mark(2)}}), mark(3)}, {{mark(4)}})});
  const Lvalue i = d_.global(simple(int_sort)), j = d_.global(simple(int_sort));
  add({"execute[[While]]", "nested loops"},
      d_.count(i, "<", 2, d_.count(j, "<", 3, {d_.write(j.value())})));
  if (!ints_are_truths()) return;
  const Lvalue left = d_.global(simple(int_sort));
  add({"execute[[While]]", "an int as a loop's condition"},
      {assign(left, number(3)),
       d_.loop(as_truth(left.value()),
               {d_.write(left.value()), assign(left, binary(left.value(), "-", number(1)))})});
}

void Drills::structures() {
  const Shape integer = simple(int_sort), letter = simple(char_sort), real = simple(real_sort);
  for (const std::string& sort : drilled_sorts) add(filled({d_.global(array_of(2, simple(sort)))}));
  add(filled({d_.global(record_of({integer, integer}))}));
  add(filled({d_.global(record_of({letter, real, integer}))}));
  for (const Shape& shape :
       {array_of(2, array_of(3, integer)), array_of(2, record_of({letter, real})),
        record_of({letter, array_of(2, integer), real}),
        record_of({integer, record_of({letter, real}), letter})}) {
    add(filled({d_.global(shape)}));
  }
  for (const bool global : {true, false}) {
    for (const Shape& shape : {array_of(2, real), record_of({letter, integer})}) {
      add({"address[[Variable]]", global ? "globals after large ones" : "large locals"},
          filled({d_.variable(shape, global), d_.variable(integer, global)}));
    }
  }
  const Lvalue row = d_.global(array_of(3, integer)), i = d_.global(integer);
  add({"address[[Indexing]]", "computed indices"},
      {assign(i, number(1)), assign(row[binary(i.value(), "+", number(1))], number(7)),
       d_.write(row[2].value())});
  // Both have a field b, at different offsets.
  add({"address[[FieldAccess]]", "structs with fields of the same name"},
      filled({d_.global(record_of({letter, integer})), d_.global(record_of({real, integer}))}));
}

void Drills::input_and_output() {
  for (const std::string& sort : drilled_sorts) {
    const Lvalue target = d_.global(simple(sort));
    add({d_.read({target}, sort == int_sort    ? "345\n"
                           : sort == char_sort ? "k\n"
                                               : "2.5\n"),
         d_.write(target.value())});
  }
  const Lvalue row = d_.local(array_of(2, simple(int_sort)));
  add({d_.read({row[0], row[1]}, "11\n22\n"), d_.write(row[0].value()), d_.write(row[1].value())});
  if (!d_.has_endings()) return;
  for (const TokenKind ending : {TokenKind::kw_printsp, TokenKind::kw_println})
    add({d_.write_all({number(1)}, ending), mark(2)});
  add({d_.write_all({number(1), number(2)}, TokenKind::kw_println)});
  add({d_.write_all({}, TokenKind::kw_println), mark(1)});
}

void Drills::procedure(const std::vector<std::string>& parameters, bool locals) {
  Function f = d_.function("", parameters);
  Nodes body = {mark(1)};
  if (locals) body = filled({d_.local(simple(real_sort), &f), d_.local(simple(char_sort), &f)});
  for (const Lvalue& each : f.parameters) body.push_back(d_.write(each.value()));
  d_.define(f, std::move(body));
  add({invoke(f, samples_for(f)), mark(2)});
}

void Drills::functions() {
  procedure({}, false);
  procedure({}, true);
  for (const std::string& sort : drilled_sorts) procedure({sort}, false);
  procedure({int_sort, int_sort}, false);
  procedure({char_sort, real_sort, int_sort}, true);
  for (const std::string& sort : drilled_sorts) add({d_.write(call(constant(sort), {}))});
  add({d_.write(call(constant(int_sort, {real_sort}), {sample(real_sort, 0)}))});
  Function f = d_.function(int_sort, {});
  Nodes body = filled({d_.local(simple(real_sort), &f)});
  body.push_back(give(f, number(5)));
  d_.define(f, std::move(body));
  add({d_.write(call(f, {}))});
  for (const std::string& sort : drilled_sorts) add({invoke(constant(sort), {}), mark(1)});
}

void Drills::calls() {
  const Function early = d_.function(int_sort, {int_sort});
  d_.define(early,
            {d_.when(binary(early.parameters[0].value(), "<", number(2)), {give(early, number(7))}),
             give(early, number(8))});
  add({"execute[[Return]]", "an early return"},
      {d_.write(call(early, {number(1)})), d_.write(call(early, {number(2)}))});

  const Function sum = d_.function(int_sort, {int_sort});
  const Node n = sum.parameters[0].value();
  d_.define(sum, {d_.when(binary(n, "<", number(1)), {give(sum, number(0))}),
                  give(sum, binary(call(sum, {binary(n, "-", number(1))}), "+", n))});
  add({"value[[Invocation]]", "recursion"}, {d_.write(call(sum, {number(3)}))});

  const Function noisy = d_.function(int_sort, {});
  d_.define(noisy, {mark(9), give(noisy, number(1))});
  const Node heard = binary(call(noisy, {}), "<", number(2));
  add({"value[[Logical]]", "evaluating both operands"},
      {show(binary(less(2, 1), "&&", heard)), show(binary(less(1, 2), "||", heard))});

  const Lvalue outer = d_.global(simple(int_sort));
  Function hiding = d_.function("", {});
  d_.define(hiding, filled({d_.local(simple(real_sort), &hiding, outer.node.pattern)}));
  add({"address[[Variable]]", "a local that hides a global"},
      {assign(outer, number(5)), invoke(hiding, {}), d_.write(outer.value())});

  if (!rules_.has_bare_statements) return;
  Function leaving = d_.function("", {int_sort});
  // Its locals and its parameters differ in size, so that the two can't be mixed up unseen.
  Nodes body = filled({d_.local(simple(real_sort), &leaving)});
  append(body, {d_.when(less(1, 2), {d_.leave()}), mark(1)});
  d_.define(leaving, std::move(body));
  add({invoke(leaving, {number(1)}), mark(2)});
}

void Drills::empty_bodies() {
  const auto both_ways = [&](const Nodes& then_part, const std::optional<Nodes>& else_part) {
    return Nodes{d_.when(less(1, 2), then_part, else_part),
                 d_.when(less(2, 1), then_part, else_part), mark(3)};
  };
  add({"execute[[If]]", "an empty 'then'"}, both_ways({}, {}));
  add({"execute[[If]]", "an empty 'then' with an 'else'"}, both_ways({}, Nodes{mark(2)}));
  add({"execute[[If]]", "an empty 'else'"}, both_ways({mark(1)}, Nodes{}));
  add({"execute[[While]]", "an empty loop"}, {d_.loop(less(2, 1), {}), mark(1)});
  const Function idle = d_.function("", {});
  d_.define(idle, {}, {{"define[[Function]]", "an empty function"}});
  add({invoke(idle, {}), mark(1)});
}

void Drills::returns() {
  const auto from = [&](const char* where, const auto& around) {
    Function f = d_.function(int_sort, {int_sort});
    Nodes body = filled({d_.local(simple(char_sort), &f)});
    append(body, {around(with({"execute[[Return]]", where}, give(f, f.parameters[0].value()))),
                  give(f, number(8))});
    d_.define(f, std::move(body));
    add({d_.write(call(f, {number(7)}))});
  };
  from("'return' inside 'if'", [&](const Node& leave) { return d_.when(less(1, 2), {leave}); });
  from("'return' inside 'else'",
       [&](const Node& leave) { return d_.when(less(2, 1), {mark(1)}, Nodes{leave}); });
  from("'return' inside 'while'", [&](const Node& leave) { return d_.loop(less(1, 2), {leave}); });
  from("'return' two blocks deep",
       [&](const Node& leave) { return d_.loop(less(1, 2), {d_.when(less(1, 2), {leave})}); });
}

void Drills::spelling() {
  d_.define({"add"}, {mark(1)});
  add({"define[[Function]]", "a function named like an instruction"}, {invoke({"add"}, {})});
  add({"define[[Variable]]", "a variable named like an instruction"},
      filled({d_.global(simple(int_sort), "mod")}));
  // Two of a kind, since a greedy rule takes what lies between them for a comment too.
  for (const CommentStyle& style : d_.syntax.comments()) {
    const Node comment = text(verbatim(fmt::format("{} note {}", style.opener, style.closer)));
    add({"run[[Program]]",
         style.closer.empty() ? "comments to the end of a line" : "comments with an end"},
        {comment, mark(1), comment, mark(2)});
  }
  if (!d_.syntax.forms.is_spare) {
    for (const bool global : {true, false}) add(filled(d_.together(simple(int_sort), global)));
    const Shape pair = record_of({simple(int_sort), simple(int_sort)});
    add({"address[[FieldAccess]]", "several fields in a definition"},
        filled({{d_.define_struct({"a, b"}), pair}}));
  }
  if (!rules_.has_bare_bodies) return;
  Node braceless = d_.when(less(2, 1), {mark(1)}, {{mark(2)}});
  braceless.pattern = d_.syntax.forms.bare_when_else;
  add({"execute[[If]]", "a body without braces"}, {std::move(braceless), mark(3)});
}

}  // namespace pauta::oviedo::drills
