// An invalid program for each rule, beside a valid twin: what is invalid in every year, and
// widening where that is known to be forbidden. A pair without a template is a further pair for the
// rule of its name, which is tried if the compiler fails on the first twin.

#include "lang/oviedo/drills/construct_drills.h"
#include "lang/oviedo/drills/syllabus.h"

namespace pauta::oviedo::drills {

std::vector<Rule> OviedoSyllabus::rules() const {
  const Shape integer = simple(int_sort);
  // What the statements below speak of. $f1 takes and gives an int; $f3 takes and gives nothing.
  const auto setting = [&] {
    Draft d = draft();
    const Function function = d.function(int_sort, {int_sort}), procedure = d.function("", {});
    d.global(integer, "$i1");
    d.global(simple(real_sort), "$r1");
    d.global(array_of(2, integer), "$a1");
    d.global(record_of({integer}), "$s1");
    d.define(function, {give(function, number(1))});
    d.define(procedure, {d.write(number(1))});
    return d;
  };
  std::vector<Rule> rules;
  // `make` is told whether to break the rule.
  const auto rule = [&](const char* name, const char* template_name, const auto& make) {
    const auto twin = [&](bool broken) {
      Draft d = setting();
      Node tried = make(d, broken);
      return without_unused_declarations(d.finish({std::move(tried)}));
    };
    Rule made{name, template_name, twin(false), twin(true)};
    // A course's features may allow what the plain language forbids.
    if (compiled(made.valid) && !compiled(made.invalid)) rules.push_back(std::move(made));
  };
  const auto pair = [&](const char* name, const char* template_name, const char* valid,
                        const char* invalid) {
    rule(name, template_name,
         [&](Draft&, bool broken) { return statement(broken ? invalid : valid); });
  };
  const Node harmless = statement("$i1 = 1");
  const auto compared = [](bool broken) { return text(broken ? "1.5" : "1 > 2"); };

  pair("an undefined variable", "address[[Variable]]", "$i1 = 1", "$u1 = 1");
  pair("an undefined function", "value[[Invocation]]", "$i1 = $f1(1)", "$i1 = $u1(1)");
  pair("an undefined field", "address[[FieldAccess]]", "$s1.a = 1", "$s1.z = 1");
  pair("a field of an int", "address[[FieldAccess]]", "$s1.a = 1", "$i1.a = 1");
  pair("indexing an int", "address[[Indexing]]", "$a1[0] = 1", "$i1[0] = 1");
  pair("a real index", "address[[Indexing]]", "$a1[1] = 1", "$a1[1.5] = 1");
  pair("assigning a real to an int", "execute[[Assignment]]", "$r1 = 1.5", "$i1 = 1.5");
  pair("assigning to a literal", "execute[[Assignment]]", "$i1 = 2", "1 = 2");
  pair("assigning an array", "execute[[Assignment]]", "$a1[0] = 1", "$a1 = $a1");
  pair("arithmetic on an array", "value[[Arithmetic]]", "$i1 = 1 + 1", "$i1 = $a1 + 1");
  pair("the remainder of reals", "value[[Arithmetic]]", "$r1 = 5.5 / 2.0", "$r1 = 5.5 % 2.0");
  // Some handouts list an instruction for it, which TextVM refuses.
  if (!rules.empty() && rules.back().name == "the remainder of reals")
    rules.back().is_disputed = true;
  pair("too many arguments", "value[[Invocation]]", "$i1 = $f1(1)", "$i1 = $f1(1, 2)");
  pair("a real argument for an int", "value[[Invocation]]", "$i1 = $f1(1)", "$i1 = $f1(1.5)");
  pair("calling a variable", "execute[[Invocation]]", "$f3()", "$i1()");
  pair("the value of a procedure", "value[[Invocation]]", "$f3()", "$i1 = $f3()");
  rule("a real as the condition of 'if'", "execute[[If]]",
       [&](Draft& d, bool broken) { return d.when(compared(broken), {harmless}); });
  rule("a real as the condition of 'while'", "execute[[While]]",
       [&](Draft& d, bool broken) { return d.loop(compared(broken), {harmless}); });
  rule("a real operand of '&&'", "value[[Logical]]", [&](Draft& d, bool broken) {
    return d.when(form("", "(@) && (@)", {compared(broken), compared(broken)}), {harmless});
  });
  rule("a real operand of '!'", "value[[UnaryNot]]", [&](Draft& d, bool broken) {
    return d.when(form("", "!(@)", {compared(broken)}), {harmless});
  });
  rule("comparing structs", "value[[Comparison]]", [&](Draft& d, bool broken) {
    return d.when(text(broken ? "$s1 == $s1" : "1 == 2"), {harmless});
  });
  rule("writing an array", "execute[[Write]]",
       [&](Draft& d, bool broken) { return d.write(text(broken ? "$a1" : "1")); });
  rule("reading into a literal", "execute[[Read]]", [&](Draft& d, bool broken) {
    return d.read({{text(broken ? "1" : "$i1"), integer}}, "");
  });
  rule("casting an array", "value[[Cast]]", [&](Draft& d, bool broken) {
    return d.write(d.cast(int_sort, text(broken ? "$a1" : "1.5")));
  });
  rule("returning a real for an int", "execute[[Return]]", [&](Draft& d, bool broken) {
    const Function function = d.function(int_sort, {});
    d.define(function, {give(function, text(broken ? "1.5" : "1"))});
    return d.write(call(function, {}));
  });
  rule("a variable defined twice", "define[[Variable]]", [&](Draft& d, bool broken) {
    d.global(integer, "$t1");
    d.global(integer, broken ? "$t1" : "$t2");
    return statement("$t1 = 1");
  });
  rule("a local with a parameter's name", "define[[Function]]", [&](Draft& d, bool broken) {
    Function function = d.function("", {int_sort});
    const Lvalue local =
        d.local(integer, &function, broken ? function.parameters[0].node.pattern : "");
    d.define(function, {assign(local, number(1))});
    return invoke(function, {number(1)});
  });
  rule("a function defined twice", "define[[Function]]", [&](Draft& d, bool broken) {
    d.define({"$t1"}, {harmless});
    d.define({broken ? "$t1" : "$t2"}, {harmless});
    return statement("$t1()");
  });
  rule("a field defined twice", "address[[FieldAccess]]", [&](Draft& d, bool broken) {
    return statement("@.a = 1", {d.define_struct({"a", broken ? "a" : "b"})});
  });
  if (course_.has("boolean")) {
    rule("an int as a condition", "execute[[If]]",
         [&](Draft& d, bool broken) { return d.when(text(broken ? "1" : "1 > 2"), {harmless}); });
    pair("assigning a boolean to an int", "execute[[Assignment]]", "$i1 = 2", "$i1 = 1 < 2");
  }
  if (course_.has("reference-parameters")) {
    rule("a literal for a parameter by reference", "execute[[Invocation]]",
         [&](Draft& d, bool broken) {
           Function procedure = d.function("", {int_sort});
           procedure.parameters[0].by_reference = true;
           d.define(procedure, {harmless});
           return invoke(procedure, {text(broken ? "1" : "$i1")});
         });
  }
  if (course_.has("array-literals")) {
    pair("a list longer than its array", "execute[[ArrayLiteral]]", "$a1 = {1, 2}",
         "$a1 = {1, 2, 3}");
  }
  if (course_.has("multiple-assignment")) {
    pair("more variables than values", "execute[[MultipleAssignment]]", "$i1, $r1 = 1, 1.5",
         "$i1, $r1 = 1");
  }
  for (const auto& construct : course_.constructs) {
    for (Rule& each : rules_of(*construct, *this)) rules.push_back(std::move(each));
  }

  // These do without the value of a call, or without an assignment.
  const auto further = [&](const char* name, const auto& make) { rule(name, "", make); };
  const auto returning = [&](auto sort, const char* valid, const char* invalid) {
    return [=](Draft& d, bool broken) {
      const Function function = d.function(sort, {});
      d.define(function, {give(function, text(broken ? invalid : valid))});
      return invoke(function, {});
    };
  };
  const auto passing = [&](const char* valid, const char* invalid) {
    return [=](Draft& d, bool broken) {
      const Function procedure = d.function("", {int_sort});
      d.define(procedure, {harmless});
      return invoke(procedure, {text(broken ? invalid : valid)});
    };
  };
  further("an undefined variable",
          [&](Draft& d, bool broken) { return d.write(text(broken ? "$u1" : "$i1")); });
  further("an undefined function",
          [&](Draft&, bool broken) { return statement(broken ? "$u1()" : "$f3()"); });
  further("too many arguments", passing("1", "1, 2"));
  further("a real argument for an int", passing("1", "1.5"));
  further("returning a real for an int", returning(int_sort, "1", "1.5"));

  if (!course_.without.contains("widening")) return rules;
  const auto real = [](bool broken) { return text(broken ? "1" : "1.5"); };
  pair("assigning an int to a real", "execute[[Assignment]]", "$r1 = 1.5", "$r1 = 1");
  pair("adding an int to a real", "value[[Arithmetic]]", "$r1 = 2.5 + 1.5", "$r1 = 2.5 + 1");
  rule("comparing an int with a real", "value[[Comparison]]", [&](Draft& d, bool broken) {
    return d.when(form("", "@ < 2.5", {real(broken)}), {harmless});
  });
  rule("an int argument for a real", "execute[[Invocation]]", [&](Draft& d, bool broken) {
    const Function procedure = d.function("", {real_sort});
    d.define(procedure, {harmless});
    return invoke(procedure, {real(broken)});
  });
  rule("returning an int for a real", "execute[[Return]]", [&](Draft& d, bool broken) {
    const Function function = d.function(real_sort, {});
    d.define(function, {give(function, real(broken))});
    return d.write(call(function, {}));
  });
  further("returning an int for a real", returning(real_sort, "1.5", "1"));
  return rules;
}

}  // namespace pauta::oviedo::drills
