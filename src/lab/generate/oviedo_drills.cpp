// The fixed checks of C--, Python-- and dlp. Each brings in as little as it can, so that the
// first to fail points at its own feature.
#include "lab/generate/oviedo_syllabus.h"

namespace pauta::lab::oviedo_checks {
namespace {

const std::vector<std::string> drilled_sorts = {int_sort, char_sort, real_sort};

class Drills {
 public:
  Drills(Course course, const FeatureSet& avoided)
      : course_(course), d_(course), avoided_(avoided) {}

  Checks basics() {
    for (const std::string& sort : drilled_sorts) add({d_.write(sample(sort, 0))});
    for (const bool global : {true, false}) {
      for (const std::string& sort : drilled_sorts) {
        add(filled({variable(simple(sort), global), variable(simple(sort), global)}));
      }
    }
    for (const char* op : {"+", "-", "*", "/"}) add({d_.write(binary(number(17), op, number(5)))});
    return std::move(checks_);
  }

  Checks probes() {
    add({d_.write(as_int(less(1, 2)))});
    add({d_.when(less(1, 2), {mark(1)}), d_.when(less(2, 1), {mark(2)}), mark(3)});
    add({d_.when(as_truth(number(2)), {mark(1)}), d_.when(as_truth(number(0)), {mark(2)})});
    add({d_.write(binary(number(17), "%", number(5)))});
    add({d_.write(minus(number(7)))});
    add({d_.write_all({number(1), number(2)})});
    if (!course_.is_dlp()) {
      add({d_.when(binary(character('b'), ">", character('a')), {mark(1)})});
      add({d_.write(binary(character('d'), "-", character('a')))});
    }
    if (course_.widens) {
      const Place real = d_.global(simple(real_sort));
      add({assign(real, number(3)), d_.write(real.value())});
      add({d_.write(binary(number(3), "+", sample(real_sort, 0)))});
      add({d_.when(binary(number(1), "<", sample(real_sort, 0)), {mark(1)})});
    }
    return std::move(checks_);
  }

  Checks drills() {
    comparisons();
    arithmetic();
    logic();
    control();
    casts();
    structures();
    input_and_output();
    functions();
    calls();
    if (course_.widens) widening();
    spelling();
    return std::move(checks_);
  }

 private:
  void add(Nodes statements) { checks_.push_back(d_.finish(std::move(statements))); }
  void add(const Feature& feature, Nodes statements) {
    for (Node& statement : statements) statement = with(feature, std::move(statement));
    add(std::move(statements));
  }

  static Node less(int left, int right) { return binary(number(left), "<", number(right)); }
  Node mark(int which) const { return d_.write(number(which)); }
  Place variable(const Shape& shape, bool global) {
    return global ? d_.global(shape) : d_.local(shape);
  }
  Node show(Node truth) const {
    if (avoided_.contains(truth_as_int)) return d_.when(std::move(truth), {mark(1)}, {{mark(0)}});
    return d_.write(as_int(std::move(truth)));
  }

  // Sets every part before it writes any, so that an overlap shows.
  Nodes filled(const std::vector<Place>& variables) const {
    Nodes statements, writes;
    for (const Place& whole : variables) {
      for (const Place& leaf : whole.leaves()) {
        statements.push_back(
            assign(leaf, sample(leaf.shape.sort, static_cast<int>(writes.size()))));
        writes.push_back(d_.write(leaf.value()));
      }
    }
    append(statements, std::move(writes));
    return statements;
  }

  void comparisons() {
    for (const std::string& sort : drilled_sorts) {
      if (sort == char_sort && course_.is_dlp()) continue;
      for (const char* op : {"<", "<=", ">", ">=", "==", "!="}) {
        const auto against = [&](int left) {
          return show(binary(sample(sort, left), op, sample(sort, 1)));
        };
        add({against(0), against(1), against(2)});
      }
    }
  }

  void arithmetic() {
    for (const char* op : {"+", "-", "*", "/"}) {
      add({d_.write(binary(sample(real_sort, 6), op, sample(real_sort, 1)))});
      if (!course_.is_dlp()) add({d_.write(binary(character('z'), op, character('0')))});
    }
    add({d_.write(minus(sample(real_sort, 0)))});
    if (!course_.is_dlp()) add({d_.write(minus(character('a')))});
    const Node negative = binary(number(3), "-", number(20));
    for (const char* op : {"/", "%"}) {
      add({"value[[Arithmetic]]", "dividing a negative number"},
          {d_.write(binary(negative, op, number(5)))});
    }
    const auto bare = [](Node node, std::size_t part) {
      node.parts[part].compound = false;
      return node;
    };
    add({"value[[Arithmetic]]", "precedence"},
        {d_.write(bare(binary(number(2), "+", binary(number(3), "*", number(4))), 1)),
         d_.write(bare(binary(binary(number(9), "-", number(4)), "-", number(2)), 0)),
         d_.write(bare(binary(binary(number(24), "/", number(4)), "*", number(2)), 0))});
  }

  void logic() {
    add({show(negation(less(1, 2))), show(negation(less(2, 1)))});
    for (const char* op : {"&&", "||"}) {
      Nodes table;
      for (const int left : {0, 2}) {
        for (const int right : {0, 2})
          table.push_back(show(binary(less(1, left), op, less(1, right))));
      }
      add(std::move(table));
    }
    add({"value[[Logical]]", "ints as logical operands"},
        {show(binary(as_truth(number(2)), "&&", as_truth(number(5)))),
         show(binary(as_truth(number(2)), "||", as_truth(number(5))))});
    add({"value[[UnaryNot]]", "'!' on an int"}, {show(negation(as_truth(number(5))))});
  }

  // With more than one relation, so that a wrong comparison leaves some of these to be tried.
  void control() {
    for (const char* op : {"<", "!="}) {
      const auto test = [&](bool holds) { return binary(number(holds ? 1 : 2), op, number(2)); };
      add({d_.when(test(true), {mark(1)}), d_.when(test(false), {mark(2)}), mark(3)});
      for (const bool holds : {true, false}) add({d_.when(test(holds), {mark(1)}, {{mark(2)}})});
      for (const int times : {3, 0}) {
        const Place i = d_.global(simple(int_sort));
        add(d_.count(i, op, times, {d_.write(i.value())}));
      }
    }
    add({"execute[[If]]", "nested ifs"},
        {d_.when(less(1, 2), {d_.when(less(2, 1), {mark(1)}, {{mark(2)}}), mark(3)}, {{mark(4)}})});
    const Place i = d_.global(simple(int_sort)), j = d_.global(simple(int_sort));
    add({"execute[[While]]", "nested loops"},
        d_.count(i, "<", 2, d_.count(j, "<", 3, {d_.write(j.value())})));
    const Place left = d_.global(simple(int_sort));
    add({"execute[[While]]", "an int as a loop's condition"},
        {assign(left, number(3)),
         d_.loop(as_truth(left.value()),
                 {d_.write(left.value()), assign(left, binary(left.value(), "-", number(1)))})});
  }

  void casts() {
    const auto source = [](const std::string& sort) {
      return sort == char_sort ? character('A') : literal(sort, sort == int_sort ? "66" : "67.75");
    };
    for (const std::string& from : drilled_sorts) {
      for (const std::string& to : drilled_sorts) {
        if (from != to || !course_.is_dlp()) add({d_.write(d_.cast(to, source(from)))});
      }
    }
  }

  void structures() {
    const Shape integer = simple(int_sort), letter = simple(char_sort), real = simple(real_sort);
    for (const std::string& sort : drilled_sorts)
      add(filled({d_.global(array_of(2, simple(sort)))}));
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
            filled({variable(shape, global), variable(integer, global)}));
      }
    }
    const Place row = d_.global(array_of(3, integer)), i = d_.global(integer);
    add({"address[[Indexing]]", "computed indices"},
        {assign(i, number(1)), assign(row[binary(i.value(), "+", number(1))], number(7)),
         d_.write(row[2].value())});
  }

  void input_and_output() {
    for (const std::string& sort : drilled_sorts) {
      const Place target = d_.global(simple(sort));
      add({d_.read({target}, sort == int_sort    ? "345\n"
                             : sort == char_sort ? "k\n"
                                                 : "2.5\n"),
           d_.write(target.value())});
    }
    const Place row = d_.local(array_of(2, simple(int_sort)));
    add({d_.read({row[0], row[1]}, "11\n22\n"), d_.write(row[0].value()),
         d_.write(row[1].value())});
    if (!course_.is_dlp()) return;
    for (const char* ending : {"sp", "ln"}) add({d_.write_all({number(1)}, ending), mark(2)});
    add({d_.write_all({number(1), number(2)}, "ln")});
    add({d_.write_all({}, "ln"), mark(1)});
  }

  static Nodes samples_for(const Function& function) {
    Nodes arguments;
    for (const Place& each : function.parameters) {
      arguments.push_back(sample(each.shape.sort, static_cast<int>(arguments.size())));
    }
    return arguments;
  }

  void procedure(const std::vector<std::string>& parameters, bool locals) {
    Function f = d_.function("", parameters);
    Nodes body = {mark(1)};
    if (locals) body = filled({d_.local(simple(real_sort), &f), d_.local(simple(char_sort), &f)});
    for (const Place& each : f.parameters) body.push_back(d_.write(each.value()));
    d_.define(f, std::move(body));
    add({invoke(f, samples_for(f)), mark(2)});
  }

  Function constant(const std::string& sort, const std::vector<std::string>& parameters = {}) {
    Function f = d_.function(sort, parameters);
    d_.define(f, {give(f, sample(sort, 3))});
    return f;
  }

  void functions() {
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

  void calls() {
    const Function early = d_.function(int_sort, {int_sort});
    d_.define(early, {d_.when(binary(early.parameters[0].value(), "<", number(2)),
                              {give(early, number(7))}),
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

    const Place outer = d_.global(simple(int_sort));
    Function hiding = d_.function("", {});
    d_.define(hiding, filled({d_.local(simple(real_sort), &hiding, outer.node.pattern)}));
    add({"address[[Variable]]", "a local that hides a global"},
        {assign(outer, number(5)), invoke(hiding, {}), d_.write(outer.value())});

    if (!course_.is_dlp()) return;
    Function leaving = d_.function("", {int_sort});
    Nodes body = filled({d_.local(simple(int_sort), &leaving)});
    append(body, {d_.when(less(1, 2), {form(statement_sort, "return;")}), mark(1)});
    d_.define(leaving, std::move(body));
    add({"execute[[Return]]", "'return' without a value"}, {invoke(leaving, {number(1)}), mark(2)});
  }

  void widening() {
    using Pair = std::pair<std::string, std::string>;
    for (const auto& [from, to] :
         {Pair{int_sort, real_sort}, Pair{char_sort, int_sort}, Pair{char_sort, real_sort}}) {
      const Node narrow = sample(from, 1), wide = sample(to, 2);
      const Place target = d_.global(simple(to));
      add({assign(target, narrow), d_.write(target.value())});
      if (from != char_sort || !course_.is_dlp()) {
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

  // Where the source's spelling is apt to leak into code that TextVM won't load, or to be misread.
  void spelling() {
    const auto spelled = [&](const char* name, const std::string& sort, const char* word) {
      add({"value[[Literal]]", name}, {d_.write(literal(sort, word))});
    };
    spelled("the largest int", int_sort, "32767");
    spelled("the space character", char_sort, "' '");
    spelled("the escape for a new line", char_sort, "'\\n'");
    spelled("the escape for a tab", char_sort, "'\\t'");
    spelled("characters by their codes", char_sort, "'\\126'");
    spelled("characters past ASCII", char_sort, "'\\241'");
    spelled("very small and very large reals", real_sort, "0.0001");
    spelled("very small and very large reals", real_sort, "25000000.0");
    spelled("reals with an exponent", real_sort, "1.5e2");
    d_.define({"add"}, {mark(1)});
    add({"define[[Function]]", "a function named like an instruction"}, {invoke({"add"}, {})});
    add({"define[[Variable]]", "a variable named like an instruction"},
        filled({d_.global(simple(int_sort), "mod")}));
    if (course_.is_dlp()) return;
    for (const bool global : {true, false}) add(filled(d_.together(int_sort, global)));
    Node braceless = d_.when(less(2, 1), {mark(1)}, {{mark(2)}});
    braceless.pattern = d_.heading("if") + "\n@\n`else`\n@";
    add({"execute[[If]]", "a body without braces"}, {std::move(braceless), mark(3)});
  }

  Course course_;
  Draft d_;
  const FeatureSet& avoided_;
  Checks checks_;
};

}  // namespace

Checks OviedoSyllabus::basics() const { return Drills(course_, {}).basics(); }

std::vector<Probe> OviedoSyllabus::probes() const {
  std::vector<Probe> probes;
  for (Check& check : Drills(course_, {}).probes()) probes.push_back({std::move(check)});
  return probes;
}

Checks OviedoSyllabus::drills(const FeatureSet& avoided) const {
  return Drills(course_, avoided).drills();
}

}  // namespace pauta::lab::oviedo_checks
